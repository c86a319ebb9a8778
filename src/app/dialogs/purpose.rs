//! What an export is for, which chooses its format and its finish. The details are folded away.

use crate::app::widgets::choices::{Choice, segmented_ui};
use crate::app::widgets::sections::Section;
use crate::figure::{Study, Theme};
use crate::io::{Finish, Format, LABEL_SIZES, Medium, Purpose, Subject};
use egui::{DragValue, Ui};

/// In pixels: 8 cm wide.
const NARROW: [u32; 2] = [300, 340];

pub struct ExportChoices {
    purpose: Purpose,
    pub format: Format,
    pub finish: Finish,
    /// Whether to fit the figure, rather than frame it as on screen.
    pub is_fitted: bool,
    pub subject: Subject,
    /// That of the canvas.
    on_screen: Finish,
}

impl ExportChoices {
    pub fn new(on_screen: Finish, study: &Study) -> Self {
        let subject = Subject::ALL.into_iter().find(|subject| subject.lack(study).is_none()).unwrap_or(Subject::Orbit);
        let (purpose, format) =
            if study.scene.is_decline() { (Purpose::Cad, Format::Dxf) } else { (Purpose::Web, Format::Svg) };
        Self { purpose, format, finish: on_screen, is_fitted: false, subject, on_screen }
    }

    /// Another format may mean another purpose, and starts again from the finish that suits it.
    pub fn choose(&mut self, format: Format) {
        if format != self.format {
            let mut purposes = [self.purpose].into_iter().chain(Purpose::ALL.map(|(purpose, _)| purpose));
            let purpose =
                purposes.find(|purpose| purpose.formats().any(|other| other == format)).unwrap_or(self.purpose);
            self.start(purpose, format);
        }
    }

    fn start(&mut self, purpose: Purpose, format: Format) {
        let (screen, (paper, points)) = (self.on_screen, Finish::FOR_PAPER);
        let light = Finish { spacing: screen.spacing, ..Finish::of_size(screen.size) };
        self.purpose = purpose;
        self.format = format;
        self.is_fitted = purpose == Purpose::Paper || format == Format::Gif;
        self.finish = match (purpose, format) {
            (_, Format::Gif) => Finish { size: Finish::FILM_SIZE, label_size: Some(9.5), ..screen },
            _ if format.spec().medium == Medium::Whole => light,
            (Purpose::Paper, _) => Finish { size: paper, label_size: Some(points), is_cropped: true, ..light },
            (Purpose::Slide, _) => Finish { size: screen.size.map(|side| 2 * side), ..screen },
            _ => screen,
        };
    }

    pub fn ui(&mut self, ui: &mut Ui, study: &Study) {
        ui.label("What is it for?");
        let choices =
            Purpose::ALL.map(|(purpose, name)| Choice { name, icon: None, is_chosen: self.purpose == purpose });
        for (part, (purpose, _)) in segmented_ui(ui, ui.available_width(), &choices).iter().zip(Purpose::ALL) {
            if part.clicked() {
                self.start(purpose, purpose.formats().next().unwrap_or(self.format));
            }
        }
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| {
            for format in self.purpose.formats() {
                if ui.radio(self.format == format, format.words(study.scene.is_decline())[0]).clicked() {
                    self.choose(format);
                }
            }
        });
        ui.weak(self.format.words(study.scene.is_decline())[1]);
        if self.format == Format::Gif {
            self.subject_ui(ui, study);
        } else if self.purpose == Purpose::Paper {
            let mut is_narrow = self.finish.size == NARROW;
            if self.format != Format::Html && ui.checkbox(&mut is_narrow, "Narrow, for a page of two columns").changed()
            {
                (self.finish.size, self.finish.label_size) =
                    if is_narrow { (NARROW, Some(8.0)) } else { (Finish::FOR_PAPER.0, Some(Finish::FOR_PAPER.1)) };
            }
            let mut is_print = self.finish.look.theme == Theme::Print;
            if ui.checkbox(&mut is_print, "Black and white").changed() {
                self.finish.look.theme = if is_print { Theme::Print } else { Theme::Light };
            }
        }
        if !matches!(self.format.spec().medium, Medium::Drawing | Medium::Whole) {
            Section::new("Details").ui(ui, |ui| self.details_ui(ui));
        }
    }

    fn subject_ui(&mut self, ui: &mut Ui, study: &Study) {
        let names = ["The limaçon's trace", "The lesson", "The 3D iteration", "An orbit"];
        for (subject, name) in Subject::ALL.into_iter().zip(names) {
            let choice =
                ui.add_enabled(subject.lack(study).is_none(), egui::RadioButton::new(self.subject == subject, name));
            if choice.on_disabled_hover_text(format!("It needs {}.", subject.lack(study).unwrap_or_default())).clicked()
            {
                self.subject = subject;
            }
        }
    }

    fn details_ui(&mut self, ui: &mut Ui) {
        let finish = &mut self.finish;
        if let (Medium::Points, Some(spacing)) = (self.format.spec().medium, &mut finish.spacing) {
            let speed = *spacing * 0.01;
            ui.label("Distance between points");
            ui.add(DragValue::new(spacing).speed(speed).range(1e-12..=1e12)).accessible_name("Spacing");
            return;
        }
        ui.horizontal(|ui| {
            for (side, name) in finish.size.iter_mut().zip(["Width", "Height"]) {
                ui.label(name);
                ui.add(DragValue::new(side).range(16..=16_384).update_while_editing(false)).accessible_name(name);
            }
        });
        ui.weak(format!("pixels, or {:.1} cm wide in print", f64::from(finish.size[0]) / 96.0 * 2.54));
        ui.horizontal(|ui| {
            let mut is_set = finish.label_size.is_some();
            ui.checkbox(&mut is_set, "Label size");
            let mut points = finish.label_size.unwrap_or(Finish::FOR_PAPER.1);
            ui.add_enabled(
                is_set,
                DragValue::new(&mut points).range(LABEL_SIZES).speed(0.1).max_decimals(1).suffix(" pt"),
            )
            .accessible_name("Points");
            finish.label_size = is_set.then_some(points);
        });
        ui.horizontal(|ui| {
            for (theme, name) in [(Theme::Light, "Light"), (Theme::Dark, "Dark"), (Theme::Print, "Print")] {
                ui.radio_value(&mut finish.look.theme, theme, name);
            }
        });
        if self.format != Format::Gif {
            ui.checkbox(&mut self.is_fitted, "Fit the figure, not as on screen");
            ui.checkbox(&mut finish.is_cropped, "Crop to the figure");
            ui.checkbox(&mut finish.look.is_transparent, "Transparent background");
        }
    }
}
