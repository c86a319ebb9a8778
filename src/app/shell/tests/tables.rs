//! The import dialog, and flags given to the app.

use super::Window;
use crate::io::Options;
use crate::testing::example;
use std::fs;

impl Window {
    fn started_on(bytes: &[u8], options: &Options) -> Self {
        let (file, mut window) = (tempfile::NamedTempFile::new().unwrap(), Self::open(None));
        fs::write(&file, bytes).unwrap();
        window.0.state_mut().start_on(Some(file.path()), options);
        window.rest();
        window
    }
}

#[test]
fn a_doubtful_column_is_settled_in_the_dialog_and_bearings_show_as_bearings() {
    let options = Options { radius: Some(12.0), ..Options::default() };
    let mut window = Window::started_on(b"x,y,Direction\n0,0,100\n90,0,50\n", &options);
    assert!(
        window.says("Choose what the column holds") && !window.says("--columns") && !window.says("terminals as read")
    );
    window.click("Column C");
    window.key(egui::Key::Escape);
    window.choose("Column C", "bearing");
    window.choose("Unit of angles", "gons");
    window.click("Reverse them all");
    assert!(window.says("The terminals as read") && window.says("bearing 270°"));
    window.click("Use these terminals");
    let scene = window.scene();
    assert_eq!(
        (scene.terminals[0].heading_deg, scene.terminals[1].heading_deg, scene.turning_radius),
        (180.0, 225.0, 12.0)
    );
    assert!(window.says("bearing of terminal 1"));
}

#[test]
fn bearings_in_the_direction_of_mining_are_reversed_for_all_but_the_portal() {
    let mut window = Window::started_on(b"E,N,RL,bearing\n0,0,0,0\n0,300,-60,10\n", &Options::default());
    for name in ["Reverse them all", "Except the first, a mine's portal", "Use these terminals"] {
        window.click(name);
    }
    assert_eq!(Vec::from_iter(window.scene().terminals.iter().map(|terminal| terminal.heading_deg)), [90.0, 260.0]);
}

#[test]
fn a_sheet_and_an_encoding_are_chosen_in_the_dialog() {
    let mut window = Window::started_on(&crate::io::tests::tables::workbook(), &Options::default());
    assert!(window.says("height 420,"));
    window.choose("Sheet", "Draft");
    assert!(window.says("height 421.234,"));

    let mut window = Window::started_on(b"name,x,y,heading\n\xd81,0,0,0\n", &Options::default());
    window.choose("Encoding", "Cyrillic (windows-1251)");
    window.click("Use these terminals");
    assert_eq!(window.scene().terminals[0].name, "Ш1");
}

#[test]
fn a_flag_overrides_a_scene_which_then_differs_from_its_file() {
    let options = Options { radius: Some(12.0), ..Options::default() };
    let window = Window::started_on(crate::testing::json_of(&example("odd")).as_bytes(), &options);
    assert_eq!(window.scene(), crate::Scene { turning_radius: 12.0, ..example("odd") });
    assert!(window.app().editor.document.has_unsaved_work());
}
