//! All that AutoCAD 2000 requires of a file besides its entities, after Autodesk's DXF reference.
//!
//! It is written here because the dxf crate leaves out sections and tables, and puts vertices on layer 0.

use super::groups::{Groups, Handle};
use glam::DVec3;

// The records that others point to.
const ROOT: Handle = Handle(1);
const GROUPS: Handle = Handle(2);
const LAYOUTS: Handle = Handle(3);
const PLOT_STYLES: Handle = Handle(4);
const NORMAL_PLOT_STYLE: Handle = Handle(5);
const TEXT_STYLE: Handle = Handle(6);
pub(super) const MODEL_SPACE: Handle = Handle(7);
pub(super) const FIRST_FREE: Handle = Handle(0x10);

struct Space {
    block: &'static str,
    record: Handle,
    layout: Handle,
    tab: &'static str,
}

const SPACES: [Space; 2] = [
    Space { block: "*Model_Space", record: MODEL_SPACE, layout: Handle(8), tab: "Model" },
    Space { block: "*Paper_Space", record: Handle(9), layout: Handle(10), tab: "Layout1" },
];

pub(super) struct FileFrame<'a> {
    /// Each with its AutoCAD colour.
    pub layers: &'a [(&'a str, u8)],
    pub extents: [DVec3; 2],
    /// What the drawing opens on. At survey coordinates it would otherwise open on an empty origin.
    pub view_centre: DVec3,
    pub view_height: f64,
    pub next_handle: Handle,
}

impl FileFrame<'_> {
    pub fn around(mut self, entities: &Groups) -> String {
        let mut body = Groups::default();
        body.section("CLASSES", classes);
        body.section("TABLES", |tables| self.tables(tables));
        body.section("BLOCKS", |blocks| self.blocks(blocks));
        body.section("ENTITIES", |section| section.0 += &entities.0);
        body.section("OBJECTS", |objects| self.objects(objects));
        body.put(0, "EOF");
        // The header comes first, but must know the last handle.
        let mut header = Groups::default();
        header.section("HEADER", |header| self.header(header));
        body.0.insert_str(0, &header.0);
        body.0
    }

    fn header(&self, header: &mut Groups) {
        let [low, high] = self.extents.map(|corner| corner.to_array());
        header.put(9, "$ACADVER").put(1, "AC1015").put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
        header.put(9, "$INSBASE").place(10, &[0.0; 3]);
        header.put(9, "$EXTMIN").place(10, &low).put(9, "$EXTMAX").place(10, &high);
        header.put(9, "$LIMMIN").place(10, &low[..2]).put(9, "$LIMMAX").place(10, &high[..2]);
        // A scene has no unit, so nothing may be scaled when it is inserted in another drawing.
        header.put(9, "$INSUNITS").put(70, 0).put(9, "$PSTYLEMODE").put(290, 1);
        header.put(9, "$HANDSEED").put(5, self.next_handle);
    }

    /// `rest` writes what follows a record's name, given its place in `names`.
    fn table(&mut self, out: &mut Groups, [kind, class]: [&str; 2], names: &[&str], rest: impl Fn(&mut Groups, usize)) {
        let table = self.next_handle.take();
        out.put(0, "TABLE").put(2, kind).put(5, table).put(330, Handle::NONE).class("SymbolTable").put(70, names.len());
        if kind == "DIMSTYLE" {
            out.class("DimStyleTable");
        }
        for (index, name) in names.iter().enumerate() {
            let handle = match kind {
                "STYLE" => TEXT_STYLE,
                "BLOCK_RECORD" => SPACES[index].record,
                _ => self.next_handle.take(),
            };
            out.record(kind, handle, table).class("SymbolTableRecord").class(&format!("{class}TableRecord"));
            rest(out.put(2, name), index);
        }
        out.put(0, "ENDTAB");
    }

    /// All nine in their order, in which a line type comes before the layers that use it.
    fn tables(&mut self, out: &mut Groups) {
        let (centre, height) = (self.view_centre, self.view_height);
        self.table(out, ["VPORT", "Viewport"], &["*Active"], |port, _| {
            port.put(70, 0).place(10, &[0.0; 2]).place(11, &[1.0; 2]).place(12, &[centre.x, centre.y]);
            // Snap and grid, then a view from above with no twist or clipping.
            port.place(13, &[0.0; 2]).place(14, &[1.0; 2]).place(15, &[1.0; 2]);
            port.place(16, &[0.0, 0.0, 1.0]).place(17, &[0.0; 3]).reals(40, &[height, 1.5, 50.0, 0.0, 0.0]);
            port.reals(50, &[0.0; 2]).integers(71, &[0, 1000, 1, 3, 0, 0, 0, 0]);
        });
        self.table(out, ["LTYPE", "Linetype"], &["ByBlock", "ByLayer", "Continuous"], |line, _| {
            line.put(70, 0).put(3, "").integers(72, &[65, 0]).real(40, 0.0);
        });
        let (names, colours): (Vec<&str>, Vec<u8>) = [("0", 7)].iter().chain(self.layers).copied().unzip();
        self.table(out, ["LAYER", "Layer"], &names, |layer, index| {
            const DEFAULT_LINE_WEIGHT: i8 = -3;
            layer.put(70, 0).put(62, colours[index]).put(6, "Continuous");
            layer.put(370, DEFAULT_LINE_WEIGHT).put(390, NORMAL_PLOT_STYLE);
        });
        self.table(out, ["STYLE", "TextStyle"], &["Standard"], |style, _| {
            style.put(70, 0).reals(40, &[0.0, 1.0]).real(50, 0.0).put(71, 0).real(42, 2.5).put(3, "txt").put(4, "");
        });
        self.table(out, ["VIEW", "View"], &[], |_, _| {});
        self.table(out, ["UCS", "UCS"], &[], |_, _| {});
        self.table(out, ["APPID", "RegApp"], &["ACAD"], |app, _| _ = app.put(70, 0));
        self.table(out, ["DIMSTYLE", "DimStyle"], &["Standard"], |style, _| _ = style.put(70, 0).put(340, TEXT_STYLE));
        self.table(out, ["BLOCK_RECORD", "Block"], &SPACES.map(|space| space.block), |block, index| {
            block.put(340, SPACES[index].layout);
        });
    }

    fn blocks(&mut self, out: &mut Groups) {
        for (is_paper, Space { block, record, .. }) in SPACES.into_iter().enumerate() {
            out.record("BLOCK", self.next_handle.take(), record).class("Entity").put(67, is_paper).put(8, "0");
            out.class("BlockBegin").put(2, block).put(70, 0).place(10, &[0.0; 3]).put(3, block).put(1, "");
            out.record("ENDBLK", self.next_handle.take(), record).class("Entity").put(67, is_paper).put(8, "0");
            out.class("BlockEnd");
        }
    }

    fn objects(&self, out: &mut Groups) {
        let mut dictionary = |kind: &str, handle: Handle, owner: Handle, entries: &[(&str, Handle)]| {
            out.record(kind, handle, owner).class("Dictionary").put(281, 1);
            for (name, entry) in entries.iter() {
                out.put(3, name).put(350, entry);
            }
        };
        let named = [("ACAD_GROUP", GROUPS), ("ACAD_LAYOUT", LAYOUTS), ("ACAD_PLOTSTYLENAME", PLOT_STYLES)];
        dictionary("DICTIONARY", ROOT, Handle::NONE, &named);
        dictionary("DICTIONARY", GROUPS, ROOT, &[]);
        dictionary("DICTIONARY", LAYOUTS, ROOT, &SPACES.map(|space| (space.tab, space.layout)));
        dictionary("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT, &[("Normal", NORMAL_PLOT_STYLE)]);
        out.class("DictionaryWithDefault").put(340, NORMAL_PLOT_STYLE);
        out.record("ACDBPLACEHOLDER", NORMAL_PLOT_STYLE, PLOT_STYLES);
        for (order, space) in SPACES.iter().enumerate() {
            self.layout(out, order, space);
        }
    }

    /// A sheet of A3 with no printer, margins or scale.
    fn layout(&self, out: &mut Groups, order: usize, space: &Space) {
        const IS_MODEL: i32 = 1024;
        const A3: [f64; 2] = [420.0, 297.0];
        out.record("LAYOUT", space.layout, LAYOUTS).class("PlotSettings").put(1, "").put(2, "none_device");
        out.put(4, "").put(6, "").reals(40, &[0.0; 4]).reals(44, &A3).reals(46, &[0.0; 4]);
        out.reals(140, &[0.0, 0.0, 1.0, 1.0]).put(70, if order == 0 { IS_MODEL } else { 0 });
        out.integers(72, &[1, 0, 1]).put(7, "").put(75, 0).reals(147, &[1.0, 0.0, 0.0]);
        let [low, high] = if order == 0 { self.extents } else { Default::default() };
        out.class("Layout").put(1, space.tab).put(70, 1).put(71, order).place(10, &[0.0; 2]).place(11, &A3);
        out.place(12, &[0.0; 3]).place(14, &low.to_array()).place(15, &high.to_array()).real(146, 0.0);
        out.place(13, &[0.0; 3]).place(16, &[1.0, 0.0, 0.0]).place(17, &[0.0, 1.0, 0.0]).put(76, 0);
        out.put(330, space.record);
    }
}

/// The kinds of object in the file that AutoCAD does not have built in.
fn classes(out: &mut Groups) {
    let classes = [
        ("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"),
        ("ACDBPLACEHOLDER", "AcDbPlaceHolder"),
        ("LAYOUT", "AcDbLayout"),
    ];
    for (record, class) in classes {
        out.put(0, "CLASS").put(1, record).put(2, class).put(3, "ObjectDBX Classes").put(90, 0).integers(280, &[0, 0]);
    }
}
