//! The layers that docs/architecture.md describes, checked against the source.

use std::fs;
use std::path::{Path, PathBuf};

const FOLDERS: [&str; 10] = ["geometry", "model", "solve", "schema", "sweep", "platform", "figure", "io", "app", "cli"];
const OF_THE_WINDOW: [&str; 15] = [
    "widgets",
    "background",
    "settings",
    "document",
    "commands",
    "editor",
    "canvas",
    "parts",
    "what_if",
    "explore",
    "learn",
    "mine",
    "slides",
    "dialogs",
    "shell",
];

/// Each file of a module, with its code before any tests.
fn sources(module: &Path) -> Vec<(PathBuf, String)> {
    if !module.is_dir() {
        let file = module.with_extension("rs");
        let text = fs::read_to_string(&file).unwrap();
        return vec![(file, text.split("#[cfg(test)]\nmod tests {").next().unwrap().into())];
    }
    let paths = fs::read_dir(module).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.file_stem().unwrap() != "tests").flat_map(|path| sources(&path)).collect()
}

/// Each place where a layer names one that comes after it.
fn breaches(root: &str, prefix: &str, layers: &[&str]) -> Vec<String> {
    let mut found = Vec::new();
    for (index, layer) in layers.iter().enumerate() {
        for (file, text) in sources(&Path::new(root).join(layer)) {
            let is_top = file == Path::new(root).join(layer).join("mod.rs") || file.parent() == Some(Path::new(root));
            for later in &layers[index + 1..] {
                if text.contains(&format!("{prefix}::{later}::"))
                    || (is_top && text.contains(&format!("super::{later}::")))
                {
                    found.push(format!("{} uses {later}", file.display()));
                }
            }
        }
    }
    found
}

#[test]
fn each_folder_uses_only_those_before_it() {
    assert_eq!(breaches("src", "crate", &FOLDERS), [""; 0]);
    assert_eq!(breaches("src/app", "crate::app", &OF_THE_WINDOW), [""; 0]);
    assert_eq!(fs::read_dir("src/app").unwrap().count(), OF_THE_WINDOW.len() + 1, "a new folder needs its place");
    assert!(!breaches("src", "crate", &["io", "figure"]).is_empty(), "the check must be able to fail");
}

#[test]
fn no_mode_uses_another_and_readers_and_writers_use_neither_egui_nor_clap() {
    assert_eq!(breaches("src/app", "crate::app", &["mine", "learn", "explore"]), [""; 0]);
    for (file, text) in ["src/schema", "src/figure", "src/io"].into_iter().flat_map(|folder| sources(folder.as_ref())) {
        assert!(!text.contains("egui::") && !text.contains("clap::"), "{file:?}");
    }
}
