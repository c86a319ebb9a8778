//! Everything that a menu, a button, a key or the finder can ask for. Panels only ask; `shell::actions` does it at the end
//! of the frame.

mod keys;
mod names;
mod queue;

pub use keys::KEYS;
pub use queue::Commands;

use super::settings::ThemeChoice;
use crate::figure::{Arrangement, Chapter, Layer, MapChoice, Step, View};
use crate::model::Topology;
use crate::solve::Rule;

/// The three things that the window is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Explore,
    Learn,
    Mine,
}

/// What a click on the canvas does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Select,
    Distance,
    Angle,
    Note,
    Outline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    First,
    Back,
    Play,
    Next,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chart {
    Heading,
    Profile,
    Iteration,
}

/// A direction from which to look in 3D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Viewpoint {
    BestSide,
    Corner,
    Above,
    South,
    East,
    North,
    West,
}

impl Viewpoint {
    pub const ALL: [Self; 7] =
        [Self::BestSide, Self::Corner, Self::Above, Self::South, Self::East, Self::North, Self::West];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    File(FileCommand),
    Edit(EditCommand),
    View(ViewCommand),
    Explore(ExploreCommand),
    Learn(LearnCommand),
    Mine(MineCommand),
    WhatIf(WhatIfCommand),
    Slide(SlideCommand),
    Window(WindowCommand),
    Mode(Mode),
    Tool(Tool),
    /// Through the slides if one is on show, and else through the lesson.
    Step(Move),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileCommand {
    New,
    Open,
    OpenRecent(usize),
    Examples,
    OpenExample(usize),
    Restore,
    Save,
    SaveAs,
    Export,
    /// To the same file, with the same choices.
    ExportAgain,
    CopyPicture,
    CopyLink,
    Quit,
}

/// Those that speak of a terminal act on the selected one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditCommand {
    Undo,
    Redo,
    AddTerminal,
    DeleteTerminal,
    NextTerminal,
    NextJunction,
    Reverse,
    SwitchDirection,
    PasteTable,
    ChangeNote(usize),
    DeleteNote(usize),
    RemoveMeasurement(usize),
    RemoveLastMeasurement,
    RemoveMeasurements,
    ShowHidden,
    CancelSearch,
    SearchAgain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewCommand {
    Show(View),
    LookFrom(Viewpoint),
    Fit,
    ZoomIn,
    ZoomOut,
    Overlay(Layer),
    Bearings,
    Theme(ThemeChoice),
    LessMotion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExploreCommand {
    Topology(Topology),
    FlipSide(usize),
    KeepTree,
    Trace,
    Drive,
    Map(MapChoice),
    Plot(Chart),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LearnCommand {
    Start,
    GoOn,
    StartAgain,
    Contents,
    Chapter(Chapter),
    Explain(Step),
    /// To this step of the chapter that is being read.
    Skip(Step),
    Replay,
    PlayOn,
    ShowAnswer,
    HideAnswer,
    ShowHint,
    KeepExample,
    ResetExample,
    Leave,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MineCommand {
    Design,
    LeaveDecline,
    AddWireframe,
    MakePortal,
    TurnCrosscuts,
    /// Of this junction.
    ReleasePin(usize),
    ReleasePins,
    /// A point that a ramp must pass through.
    RemoveThrough(usize),
    /// These two act on the selected level.
    MoveToBranch(usize),
    NewBranch,
    AllowForks,
    /// Makes the change with which a design is found.
    Ease,
    CrossSection,
    ShowCheck(Rule),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WhatIfCommand {
    Sweep,
    RunSweep,
    CancelSweep,
    KeepOption,
    Compare,
    Arrange(Arrangement),
    RestoreOption(usize),
    DeleteOption(usize),
    /// The sweep or the comparison that is open.
    Export,
    ExportMap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlideCommand {
    /// None shows the document's own scene.
    Show(Option<usize>),
    Add,
    Duplicate,
    Delete,
    Move {
        from: usize,
        to: usize,
    },
    Earlier,
    Later,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowCommand {
    Find,
    Present,
    FoldPanel,
    NextGroup,
    PreviousGroup,
    Escape,
    Help,
    About,
    Licences,
}

macro_rules! groups {
    ($($group:ident($kind:ident)),*) => {
        $(impl From<$kind> for Command {
            fn from(command: $kind) -> Self {
                Self::$group(command)
            }
        })*
    };
}

groups!(
    File(FileCommand),
    Edit(EditCommand),
    View(ViewCommand),
    Explore(ExploreCommand),
    Learn(LearnCommand),
    Mine(MineCommand),
    WhatIf(WhatIfCommand),
    Slide(SlideCommand),
    Window(WindowCommand),
    Mode(Mode),
    Tool(Tool),
    Step(Move)
);
