//! The command line.

mod args;
mod export;
mod findings;
mod mine_args;
mod report;
mod wireframe_args;
mod words;

use crate::figure::text::counted;
use crate::figure::{Focus, Slide, Study};
use crate::io::{self, Content, Extras, Problem};
use crate::model::Scene;
use crate::platform;
use args::{Args, Source, Subcommand};
use clap::Parser;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Runs the `dubnet` command.
pub fn run() -> ExitCode {
    platform::join_console();
    // A page has no arguments, and is the smaller for leaving their code out.
    let outcome = if platform::IS_DESKTOP { obey(Args::parse()) } else { crate::app::run(None, Default::default()) };
    outcome.map_or_else(
        |problem| {
            tell(&problem.0);
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn obey(Args { file, reading, command }: Args) -> io::Result<()> {
    match command {
        None => reading.options(warn).and_then(|options| crate::app::run(file, options)),
        Some(Subcommand::Solve { source, json }) => source
            .open()
            .and_then(|(opened, _)| source.study(opened.scene, Focus::default()))
            .and_then(|study| print(&if json { io::result_json(&study, None) } else { report::report(&study) })),
        Some(Subcommand::Export { source, output, player, live, picture }) => {
            let nearby = live.then(export::player_nearby).transpose();
            nearby.and_then(|nearby| export::export(&source, &output, player.or(nearby).as_deref(), &picture))
        }
        Some(Subcommand::Sweep { source, vary, output, measure, finish }) => {
            findings::sweep(&source, &vary, &output, measure, &finish)
        }
        Some(Subcommand::Compare { source, output, arrange, finish }) => {
            findings::compare(&source, &output, arrange, &finish)
        }
    }
}

fn print(text: &str) -> io::Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Problem(format!("standard output: {}", Problem::from(error))))
        }
        _ => Ok(()),
    }
}

fn tell(message: &str) {
    // With standard error closed too, there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "dubnet: {message}");
}

fn warn(warning: String) {
    tell(&format!("warning: {warning}"));
}

fn in_file(path: &Path, text: impl std::fmt::Display) -> String {
    if path == Path::new("-") { format!("standard input: {text}") } else { format!("{}: {text}", path.display()) }
}

/// The scene that was asked for, with what was saved beside it.
struct Opened {
    scene: Scene,
    extras: Extras,
    /// The one that was asked for, whose scene and view these are.
    slide: Option<Arc<Slide>>,
}

impl Source {
    /// The flags take the place of what `focus` says.
    fn study(&self, scene: Scene, focus: Focus) -> io::Result<Study> {
        let network = with_progress("searching", |progress| crate::solve::solve_with_progress(&scene, progress));
        let network = network.map_err(|error| Problem(in_file(&self.file, error)))?;
        let (third, tolerance) = (self.third.unwrap_or(focus.third), self.tolerance.unwrap_or(focus.tolerance));
        Ok(Study::new(scene, Ok(network), Focus { third, tolerance, ..focus }))
    }

    /// Returns the files that were read too.
    fn open(&self) -> io::Result<(Opened, Vec<PathBuf>)> {
        let options = self.reading.options(warn)?;
        let mut opened = self.read_without_flags(&options)?;
        self.apply_flags(&options, &mut opened.scene);
        Ok((opened, self.files(&options)))
    }

    fn files(&self, options: &io::Options) -> Vec<PathBuf> {
        // Where the system has this name, it leads to any file that the shell has made standard input.
        let own = if self.file == Path::new("-") { "/dev/stdin".into() } else { self.file.clone() };
        [&[own], &options.mine.files[..]].concat()
    }

    fn apply_flags(&self, options: &io::Options, scene: &mut Scene) {
        options.apply_to_scene(scene);
        for warning in options.warnings_of_wireframes(scene) {
            warn(in_file(&self.file, warning));
        }
    }

    /// Only the flags that say how to read it are used.
    fn read_without_flags(&self, options: &io::Options) -> io::Result<Opened> {
        self.read(options).map_err(|problem| Problem(in_file(&self.file, problem)))
    }

    fn read(&self, options: &io::Options) -> io::Result<Opened> {
        let bytes =
            if self.file == Path::new("-") { io::read_limited(std::io::stdin())? } else { io::read_path(&self.file)? };
        let io::Input { content, mut warnings, guess, extras } = io::read_with(&bytes, &options.hints)?;
        let warn = |warning: &str| warn(in_file(&self.file, warning));
        // Said at once, since a wrong guess may be why the headers are not understood.
        if let Some(guess) = &guess {
            warn(&format!("{guess}; if names look wrong, give the encoding with --encoding"));
        }
        let scene = match content {
            Content::Scene(scene) | Content::Embedded(scene) => {
                warnings.extend(options.warning_of_table_flags());
                scene
            }
            Content::Table(mut table) => {
                options.apply_to_table(&mut table)?;
                let (terminals, findings) = table.terminals()?;
                warnings.extend(findings.iter().map(|finding| finding.with_flags()));
                let missing = || Problem("a table has no turning radius; give one with --radius".into());
                Scene::new(options.radius.ok_or_else(missing)?, terminals)
            }
        };
        for warning in warnings.iter() {
            warn(warning);
        }
        Ok(match self.slide.map(|number| extras.slides.get(usize::from(number) - 1)) {
            None => Opened { scene, extras, slide: None },
            Some(Some(slide)) => {
                let extras = Extras { setup: Some(slide.setup.clone()), ..Extras::default() };
                Opened { scene: slide.scene.clone(), extras, slide: Some(Arc::clone(slide)) }
            }
            Some(None) => return Err(Problem(format!("--slide: it has {}", counted(extras.slides.len(), "slide")))),
        })
    }
}

/// The bar appears only on a terminal, and only once the work has proved long.
fn with_progress<T>(doing: &str, work: impl FnOnce(&(dyn Fn(f64) -> bool + Sync)) -> T) -> T {
    let (start, bar) = (Instant::now(), indicatif::ProgressBar::new(100));
    if let Ok(style) = indicatif::ProgressStyle::with_template(&format!("{doing} {{wide_bar}} {{percent}}%")) {
        bar.set_style(style);
    }
    let outcome = work(&|done| {
        if start.elapsed() > Duration::from_millis(400) {
            bar.set_position(bar.position().max((100.0 * done) as u64));
        }
        true
    });
    bar.finish_and_clear();
    outcome
}
