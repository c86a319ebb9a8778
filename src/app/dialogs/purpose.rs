//! What an export is for, which chooses its format and its finish. The details are folded away.

use crate::app::settings::ExportHabit;
use crate::app::widgets::choices::{Choice, segmented_ui};
use crate::app::widgets::sections::Section;
use crate::figure::{Study, Theme};
use crate::io::{
    Finish, Format, HandoutParts, LABEL_SIZES, LINE_WIDTHS, Medium, PIXELS_IN_A_CM, Preset, Purpose, Subject,
};
use egui::{DragValue, Ui};
use std::ops::RangeInclusive;

pub struct ExportChoices {
    purpose: Purpose,
    pub format: Format,
    pub finish: Finish,
    /// Whether to fit the figure, rather than frame it as on screen.
    pub is_fitted: bool,
    /// In a figure for a page.
    pub has_trail: bool,
    pub subject: Subject,
    /// That of the canvas.
    on_screen: Finish,
    has_slides: bool,
}

impl ExportChoices {
    /// They start from the last export's, if there was one.
    pub fn new(on_screen: Finish, study: &Study, habit: Option<ExportHabit>, has_slides: bool) -> Self {
        let subject = Subject::ALL.into_iter().find(|subject| subject.lack(study).is_none()).unwrap_or(Subject::Orbit);
        let (purpose, format) =
            if study.scene.is_decline() { (Purpose::Cad, Format::Dxf) } else { (Purpose::Web, Format::Svg) };
        let mut choices = Self {
            purpose,
            format,
            finish: on_screen,
            is_fitted: false,
            has_trail: false,
            subject,
            on_screen,
            has_slides,
        };
        if let Some(habit) = habit {
            choices.start(habit.purpose, habit.format);
            choices.is_fitted = habit.is_fitted;
            choices.has_trail = habit.has_trail;
            choices.subject = if habit.subject.lack(study).is_none() { habit.subject } else { subject };
            let kept = habit.finish.filter(Finish::is_sound).unwrap_or(choices.finish);
            choices.finish = Finish { spacing: kept.spacing.or(on_screen.spacing), ..kept };
        }
        choices
    }

    pub fn habit(&self) -> ExportHabit {
        let Self { purpose, format, is_fitted, has_trail, subject, finish, .. } = *self;
        // The usual distance between points suits only this scene.
        let spacing = finish.spacing.filter(|_| finish.spacing != self.on_screen.spacing);
        let finish = (finish != self.usual_finish()).then_some(Finish { spacing, ..finish });
        ExportHabit { purpose, format, is_fitted, has_trail, subject, finish }
    }

    /// Whether it is a figure that will be printed at its own size.
    pub fn is_for_a_page(&self) -> bool {
        self.purpose == Purpose::Paper && self.format.spec().medium == Medium::Picture
    }

    /// Another format may mean another purpose.
    pub fn choose(&mut self, format: Format) {
        if format != self.format {
            let mut purposes = [self.purpose].into_iter().chain(Purpose::ALL.map(|(purpose, _)| purpose));
            let purpose =
                purposes.find(|purpose| purpose.formats().any(|other| other == format)).unwrap_or(self.purpose);
            self.start(purpose, format);
        }
    }

    /// What the user has changed is kept if this format would start from the same finish, as TikZ does after PDF. Otherwise
    /// only black and white, and what a handout holds, are.
    fn start(&mut self, purpose: Purpose, format: Format) {
        let (before, was_usual) = (self.finish, self.usual_finish());
        self.purpose = purpose;
        self.format = format;
        self.is_fitted = purpose == Purpose::Paper || matches!(format, Format::Gif | Format::Pdf);
        if self.usual_finish() != was_usual {
            self.finish = Finish { handout: before.handout, ..self.usual_finish() };
            if before.look.theme == Theme::Print && self.is_printed() {
                self.finish.look.theme = Theme::Print;
            }
        }
    }

    fn is_printed(&self) -> bool {
        self.purpose == Purpose::Paper || matches!(self.format, Format::Pdf | Format::Html)
    }

    /// What is printed is on white, whatever the window's theme.
    fn usual_finish(&self) -> Finish {
        let screen = self.on_screen;
        let light = Finish { spacing: screen.spacing, ..Finish::of_size(screen.size) };
        match (self.purpose, self.format) {
            (_, Format::Gif) => Finish { size: Finish::FILM_SIZE, label_size: Some(9.5), ..screen },
            (_, format) if format.spec().medium == Medium::Whole => light,
            (Purpose::Paper, _) => Preset::OneColumn.applied_to(light),
            (Purpose::Slide, Format::Pdf) => Preset::Slide.applied_to(light),
            (Purpose::Slide, _) => Finish { size: screen.size.map(|side| 2 * side), ..screen },
            _ => screen,
        }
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
        } else if self.is_printed() {
            if self.format != Format::Html {
                self.size_ui(ui);
            } else if !study.scene.is_decline() {
                self.handout_ui(ui);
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

    fn size_ui(&mut self, ui: &mut Ui) {
        ui.horizontal_wrapped(|ui| {
            for preset in [Preset::OneColumn, Preset::TwoColumns, Preset::Slide] {
                let sized = preset.applied_to(self.finish);
                let choice = ui.radio(self.finish.size == sized.size, preset.title());
                if choice.accessible_name(format!("Size: {}", preset.title())).clicked() {
                    self.finish = sized;
                }
            }
        });
        let size = format!("{:.1} cm wide", f64::from(self.finish.size[0]) / PIXELS_IN_A_CM);
        let labels = self.finish.label_size.map(|points| format!("{points} pt labels"));
        let lines = self.finish.line_width.map(|points| format!("a {points} pt network"));
        ui.weak(format!("{}.", Vec::from_iter([Some(size), labels, lines].into_iter().flatten()).join(", ")));
    }

    fn handout_ui(&mut self, ui: &mut Ui) {
        let handout = &mut self.finish.handout;
        if self.has_slides {
            ui.horizontal_wrapped(|ui| {
                for (parts, name) in [
                    (HandoutParts::Slides, "The slides"),
                    (HandoutParts::Lesson, "The lesson"),
                    (HandoutParts::Both, "Both"),
                ] {
                    if ui.radio(handout.parts(true) == parts, name).clicked() {
                        handout.parts = Some(parts);
                    }
                }
            });
        }
        ui.horizontal_wrapped(|ui| {
            for (is_four, name) in [(false, "Two to a page"), (true, "Four to a page")] {
                if ui.radio(handout.is_four_to_a_page(self.has_slides) == is_four, name).clicked() {
                    handout.is_four_to_a_page = Some(is_four);
                }
            }
        });
        let mut has_answers = !handout.hides_answers;
        if handout.parts(self.has_slides) != HandoutParts::Lesson
            && ui.checkbox(&mut has_answers, "With the answers to the exercises").changed()
        {
            handout.hides_answers = !has_answers;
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
        ui.weak(format!("pixels, or {:.1} cm wide in print", f64::from(finish.size[0]) / PIXELS_IN_A_CM));
        points_ui(ui, "Label size", &mut finish.label_size, Finish::FOR_PAPER.1, LABEL_SIZES);
        if self.format != Format::Gif {
            points_ui(ui, "Line width", &mut finish.line_width, 1.5, LINE_WIDTHS);
        }
        ui.horizontal(|ui| {
            for (theme, name) in Theme::NAMED {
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

/// A size that is in proportion to the picture until it is ticked.
fn points_ui(ui: &mut Ui, name: &str, size: &mut Option<f64>, usual: f64, allowed: RangeInclusive<f64>) {
    ui.horizontal(|ui| {
        let (mut is_set, mut points) = (size.is_some(), size.unwrap_or(usual));
        ui.checkbox(&mut is_set, name);
        let field = DragValue::new(&mut points).range(allowed).speed(0.05).max_decimals(1).suffix(" pt");
        ui.add_enabled(is_set, field).accessible_name(format!("{name} in points"));
        *size = is_set.then_some((10.0 * points).round() / 10.0);
    });
}
