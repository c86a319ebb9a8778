//! What each command is called, and the list that the finder searches.

use super::{
    Chart, Command, EditCommand, ExploreCommand, FileCommand, LearnCommand, MineCommand, Mode, Move, SlideCommand,
    Tool, ViewCommand, Viewpoint, WhatIfCommand, WindowCommand,
};
use crate::app::document::examples::EXAMPLES;
use crate::app::settings::ThemeChoice;
use crate::figure::{Arrangement, Chapter, Layer, MapChoice, View};
use crate::model::Topology;
use std::borrow::Cow;

/// Makes the names and the list from one table, so that a command cannot have a name and yet not be found. Those after
/// `with` hold a value: each has a pattern, its name, and the values that the finder offers.
macro_rules! names {
    ($($kind:ident { $($plain:ident: $name:literal,)* $(; with $($pattern:pat => $named:expr, $offered:expr;)*)? })*) => {
        $(impl $kind {
            fn name(self) -> Cow<'static, str> {
                match self {
                    $(Self::$plain => $name.into(),)*
                    $($($pattern => $named.into(),)*)?
                }
            }

            fn findable() -> impl Iterator<Item = Command> {
                [$(Self::$plain),*].into_iter()$($(.chain($offered))*)?.map(Command::from)
            }
        })*

        impl Command {
            /// All that can be asked for by name.
            pub fn findable() -> impl Iterator<Item = Self> {
                std::iter::empty()$(.chain($kind::findable()))*
            }
        }
    };
}

names! {
    Mode { Explore: "Explore", Learn: "Learn", Mine: "Mine", }
    FileCommand {
        New: "New",
        Open: "Open…",
        Examples: "Examples…",
        Save: "Save",
        SaveAs: "Save as…",
        Export: "Export…",
        ExportAgain: "Export again",
        CopyPicture: "Copy picture",
        CopyLink: "Copy link",
        Restore: "Restore it",
        Quit: "Quit",
        ; with
        Self::OpenRecent(_) => "Open recent", [];
        Self::OpenExample(index) => format!("Example: {}", EXAMPLES[index].title), (0..EXAMPLES.len()).map(Self::OpenExample);
    }
    EditCommand {
        Undo: "Undo",
        Redo: "Redo",
        AddTerminal: "Add terminal",
        DeleteTerminal: "Delete terminal",
        NextTerminal: "Select next terminal",
        NextJunction: "Select next junction",
        Reverse: "Reverse its direction",
        SwitchDirection: "Let it leave in any direction",
        PasteTable: "Paste a table",
        RemoveLastMeasurement: "Remove the last measurement",
        RemoveMeasurements: "Remove all measurements",
        ShowHidden: "Show what was hidden",
        CancelSearch: "Cancel the search",
        SearchAgain: "Search again",
        ; with
        Self::ChangeNote(index) => format!("Change note {}…", index + 1), [];
        Self::DeleteNote(index) => format!("Delete note {}", index + 1), [];
        Self::RemoveMeasurement(index) => format!("Remove measurement {}", index + 1), [];
    }
    Tool {
        Select: "Select and move",
        Distance: "Measure a distance",
        Angle: "Measure an angle",
        Note: "Write a note",
        Outline: "Draw an obstacle",
    }
    ViewCommand {
        Fit: "Fit",
        ZoomIn: "Zoom in",
        ZoomOut: "Zoom out",
        Bearings: "Bearings, clockwise from north",
        LessMotion: "Less motion",
        ; with
        Self::Show(view) => view_name(view), [View::Plan, View::Space, View::Section].map(Self::Show);
        Self::LookFrom(side) => format!("Look from {}", side_name(side)), Viewpoint::ALL.map(Self::LookFrom);
        Self::Overlay(layer) => layer.title(), Layer::SWITCHES.map(|(layer, ..)| Self::Overlay(layer));
        Self::Theme(theme) => format!("{theme:?} theme"), ThemeChoice::ALL.map(Self::Theme);
    }
    ExploreCommand {
        Trace: "Trace",
        Drive: "Drive",
        KeepTree: "Keep this tree",
        ; with
        Self::Topology(topology) => format!("Topology: {topology}"),
            [Topology::Shortest, Topology::BestFull, Topology::Chain].into_iter()
                .chain(Topology::ALL_SIDES.map(Topology::Sides)).map(Self::Topology);
        Self::FlipSide(_) => "Use its other turning circle", [];
        Self::Map(MapChoice::Cost) => "Cost map", [Self::Map(MapChoice::Cost)];
        Self::Map(MapChoice::Topology) => "Topology map", [Self::Map(MapChoice::Topology)];
        Self::Plot(chart) => format!("{chart:?} plot"), [Chart::Heading, Chart::Profile, Chart::Iteration].map(Self::Plot);
    }
    LearnCommand {
        Start: "Start the lesson",
        GoOn: "Go on with the lesson",
        StartAgain: "Start again",
        Contents: "Contents of the lesson",
        Replay: "Replay",
        PlayOn: "Play on through the chapter",
        ShowAnswer: "Show the answer",
        HideAnswer: "Hide the answer",
        ShowHint: "Give me a hint",
        KeepExample: "Keep this scene",
        ResetExample: "Reset the example",
        Leave: "Leave the lesson",
        ; with
        Self::Chapter(chapter) => chapter.title(), Chapter::ALL.map(Self::Chapter);
        Self::Explain(_) => "Explain it in the lesson", [];
        Self::Skip(_) => "Skip to this step", [];
    }
    Move { First: "First step", Back: "Step back", Play: "Play or pause", Next: "Next step", Last: "Last step", }
    MineCommand {
        Design: "Design a decline",
        LeaveDecline: "Shortest network instead",
        AddWireframe: "Add a wireframe…",
        MakePortal: "Make it the portal",
        TurnCrosscuts: "Turn the crosscuts round",
        ReleasePins: "Release all pins",
        NewBranch: "Give it a branch of its own",
        AllowForks: "Allow forks",
        Ease: "Show that design",
        CrossSection: "Cross-section",
        ; with
        Self::ReleasePin(_) => "Release its pin", [];
        Self::RemoveThrough(_) => "Let the ramp leave this point", [];
        Self::MoveToBranch(0) => "Move it to the main line", [Self::MoveToBranch(0)];
        Self::MoveToBranch(branch) => format!("Move it to branch {branch}"), [Self::MoveToBranch(1)];
        Self::ShowCheck(_) => "Show this place", [];
    }
    WhatIfCommand {
        Sweep: "Sweep a number",
        RunSweep: "Run the sweep",
        CancelSweep: "Cancel the sweep",
        KeepOption: "Keep as an option",
        Compare: "Compare options",
        Export: "Export these results…",
        ExportMap: "Export the map's numbers…",
        ; with
        Self::Arrange(Arrangement::Overlaid) => "Overlaid", [Self::Arrange(Arrangement::Overlaid)];
        Self::Arrange(Arrangement::SideBySide) => "Side by side", [Self::Arrange(Arrangement::SideBySide)];
        Self::RestoreOption(index) => format!("Go back to option {}", index + 1), [];
        Self::DeleteOption(index) => format!("Delete option {}", index + 1), [];
    }
    SlideCommand {
        Add: "Add this as a slide",
        Duplicate: "Duplicate the slide",
        Delete: "Delete the slide",
        Earlier: "Move the slide earlier",
        Later: "Move the slide later",
        ; with
        Self::Move { from, to } => format!("Make slide {} slide {}", from + 1, to + 1), [];
        Self::Show(None) => "Back to the file's own scene", [Self::Show(None)];
        Self::Show(Some(index)) => format!("Show slide {}", index + 1), [Self::Show(Some(0))];
    }
    WindowCommand {
        Present: "Present",
        Find: "Find a command…",
        FoldPanel: "Show or hide the panel",
        NextGroup: "Next group",
        PreviousGroup: "Previous group",
        Escape: "Leave or deselect",
        Help: "Mouse and keys",
        About: "About dubnet",
        Licences: "Font licences",
    }
}

fn view_name(view: View) -> &'static str {
    match view {
        View::Plan => "Plan",
        View::Space => "3D",
        View::Section => "Section",
    }
}

fn side_name(side: Viewpoint) -> &'static str {
    match side {
        Viewpoint::BestSide => "the best side",
        Viewpoint::Corner => "the corner",
        Viewpoint::Above => "above",
        Viewpoint::South => "the south",
        Viewpoint::East => "the east",
        Viewpoint::North => "the north",
        Viewpoint::West => "the west",
    }
}

impl Command {
    pub fn name(self) -> Cow<'static, str> {
        match self {
            Self::File(command) => command.name(),
            Self::Edit(command) => command.name(),
            Self::View(command) => command.name(),
            Self::Explore(command) => command.name(),
            Self::Learn(command) => command.name(),
            Self::Mine(command) => command.name(),
            Self::WhatIf(command) => command.name(),
            Self::Slide(command) => command.name(),
            Self::Window(command) => command.name(),
            Self::Mode(mode) => mode.name(),
            Self::Tool(tool) => tool.name(),
            Self::Step(button) => button.name(),
        }
    }

    /// The kind of thing that it is, which the finder shows and searches too.
    pub fn topic(self) -> &'static str {
        match self {
            Self::File(_) => "File",
            Self::Edit(_) => "Edit",
            Self::View(ViewCommand::Overlay(_)) => "Show or hide",
            Self::View(_) => "View",
            Self::Explore(_) => "Explore",
            Self::Learn(LearnCommand::Chapter(_)) => "Lesson chapter",
            Self::Learn(_) | Self::Step(_) => "Lesson",
            Self::Mine(_) => "Mine",
            Self::WhatIf(_) => "What if",
            Self::Slide(_) => "Slides",
            Self::Window(WindowCommand::Help | WindowCommand::About | WindowCommand::Licences) => "Help",
            Self::Window(_) => "Window",
            Self::Mode(_) => "Mode",
            Self::Tool(_) => "Tool",
        }
    }
}
