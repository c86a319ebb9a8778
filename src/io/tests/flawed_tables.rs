//! Tables with ordinary flaws. Each must give the clean table's terminals, or name its flaw.

use super::tables::{assert_right, read, table, told};
use crate::io::Options;
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use std::io::{Cursor, Write};

fn clean() -> String {
    table("name,east,north,rl,bearing", "penzb")
}

fn with_notes(notes: [&str; 3]) -> String {
    clean().lines().zip(["note"].into_iter().chain(notes)).map(|(line, note)| format!("{line},{note}\n")).collect()
}

fn warnings(bytes: impl AsRef<[u8]>) -> String {
    read(bytes.as_ref(), &Options::default()).unwrap().1
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read(bytes.as_ref(), &Options::default()).unwrap_err().0
}

fn headings(bytes: &[u8]) -> Vec<Option<f64>> {
    let terminals = read(bytes, &Options::default()).unwrap().0;
    terminals.iter().map(|terminal| terminal.is_directed.then_some(terminal.heading_deg)).collect()
}

#[test]
fn a_stray_quote_swallows_no_row_but_a_true_one_holds_several_lines() {
    for notes in
        [["\"soft", "ok", "ok"], ["wet", "\"", "\""], ["\"", "\"", "\""], ["\"a", "", "6\" pipe"], ["\"a", "\"b\"", ""]]
    {
        for text in [with_notes(notes), with_notes(notes).replace(',', ";").replace('\n', "\r\n")] {
            assert_right(text.as_bytes(), &Options::default());
            assert!(warnings(&text).contains("open quote"), "{text}");
        }
    }
    assert_right(format!("\"Survey of May\n{}", clean()).as_bytes(), &Options::default());
    for note in ["\"two\nlines\"", "\"was at\n1022, 2010, 330\"", "\"ends in a break\n\""] {
        let text = with_notes([note, "", note]);
        assert_right(text.as_bytes(), &Options::default());
        assert!(!warnings(&text).contains("quote"), "{text}");
    }
    assert_eq!(assert_right(clean().replace("Upper", "\"Up\nper\"").as_bytes(), &Options::default())[1], "Up\nper");
    let dittos = refusal(clean().replace("310.25", "\"").replace("140.75", "\""));
    assert!(dittos.contains("row 3, column E") && dittos.contains("ditto"), "{dittos}");
}

#[test]
fn a_code_for_no_data_is_no_value_until_the_user_says_so() {
    for (value, code) in [("395", "-999"), ("395", "-999.25"), ("451300.5", "-9999"), ("310.25", "-999")] {
        let text = clean().replace(value, code);
        assert!(refusal(&text).contains(&format!("\"{code}\" is a usual code")), "{}", refusal(&text));
    }
    let (terminals, said) = read(clean().replace("395", "-999").as_bytes(), &told("name,x,y,z,bearing", None)).unwrap();
    assert!(terminals[1].position.z == -999.0 && said.contains("no data"));
    assert!(warnings("x,y,z,heading\n0,0,-960,0\n90,0,-999,0\n0,90,-1040,0\n").contains("no data"));
    assert_eq!(warnings("x,y,heading\n-99,0,0\n90,0,-99\n0,90,0\n10,10,0\n"), "");
}

#[test]
fn a_row_that_is_commented_out_is_left_out_but_a_numbered_shaft_is_not() {
    for mark in ["#", "# ", "//", ";", "% "] {
        let text = clean().replace("Deep", &format!("{mark}Old,451000,5572000,380,90\nDeep"));
        for text in [text.replace(',', "  "), text] {
            assert_right(text.as_bytes(), &Options::default());
            assert!(warnings(&text).contains("row 4 is commented out"), "{text}");
        }
    }
    let named = clean().replace("Upper", "#2 shaft");
    assert_eq!(assert_right(named.as_bytes(), &Options::default())[1], "#2 shaft");
    assert!(warnings(named).contains("could mark a comment"));
    assert_eq!(headings(b"x,y,heading\n0,0,10\n#5,5,20\n9,0,30\n"), [Some(10.0), Some(30.0)]);
}

#[test]
fn with_no_direction_column_any_direction_will_do_unless_one_may_have_been_missed() {
    for text in [table("name,east,north,rl", "penz"), table("name,east,north,rl,dip", "penz?")] {
        assert_eq!(headings(text.as_bytes()), [None; 3]);
        assert!(warnings(text).contains("any direction"));
    }
    let doubtful = table("name,east,north,rl,Suunta", "penzb");
    assert!(refusal(&doubtful).contains("does not know the header of column E"));
    assert!(read(doubtful.as_bytes(), &told("name,x,y,z,-", None)).unwrap().1.contains("any direction"));
}

/// Three terminals with the bearings 10, 20 and 30, in column E.
fn xlsx(change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["name", "east", "north", "rl", "bearing"]).unwrap();
    for row in 1..=3 {
        sheet.write(row, 0, format!("L{row}")).unwrap();
        sheet.write_row(row, 1, [100, 200, -30, 10].map(|step| step * row as i32)).unwrap();
    }
    change(sheet);
    book.save_to_buffer().unwrap()
}

fn archive(content: &[u8]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("content.xml", zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    zip.write_all(content).unwrap();
    zip.finish().unwrap().into_inner()
}

/// The same three, each with the attributes of its row and of its bearing's cell.
fn ods(rows: [(&str, &str); 3]) -> Vec<u8> {
    let words =
        |word: &str| format!("<table:table-cell office:value-type='string'><text:p>{word}</text:p></table:table-cell>");
    let mut xml =
        format!("<table:table-row>{}</table:table-row>", ["name", "east", "north", "bearing"].map(words).concat());
    for (index, (row, bearing)) in rows.into_iter().enumerate() {
        let place = format!("<table:table-cell table:number-columns-repeated='2' office:value='{}'/>", 100 * index);
        xml += &format!(
            "<table:table-row {row}>{}{place}<table:table-cell {bearing}/></table:table-row>",
            words("A &amp; B")
        );
    }
    archive(format!("<table:table table:name='Levels'>{xml}</table:table>").as_bytes())
}

const TEN: (&str, &str) = ("", "office:value='10'");

#[test]
fn a_formula_counts_only_with_its_true_result() {
    let with = |formula: Formula| xlsx(|sheet| _ = sheet.write_formula(2, 4, formula).unwrap());
    assert_eq!(headings(&with(Formula::new("45+45").set_result("90")))[1], Some(0.0));
    let text = clean().replace("310.25", "=45+45").into_bytes();
    for bytes in [with(Formula::new("45+45")), ods([TEN, ("", "table:formula='of:=45+45'"), TEN]), text] {
        assert!(refusal(&bytes).contains("row 3") && refusal(&bytes).contains("formula"), "{}", refusal(&bytes));
    }
    let beside_a_true_result = xlsx(|sheet| {
        sheet.write_formula(2, 4, "1-1").unwrap().write_formula(3, 4, Formula::new("45+45").set_result("90")).unwrap();
    });
    assert!(headings(&beside_a_true_result)[1] == Some(90.0) && warnings(beside_a_true_result).contains("formula"));
}

#[test]
fn a_merged_cell_holds_for_every_row_that_it_covers() {
    let excel = xlsx(|sheet| _ = sheet.merge_range(2, 4, 3, 4, "", &Format::new()).unwrap().write(2, 4, 20).unwrap());
    let open = ods([TEN, ("", "office:value='20' table:number-rows-spanned='2'"), ("", "")]);
    for bytes in [excel, open] {
        assert_eq!(headings(&bytes), [80.0, 70.0, 70.0].map(Some));
    }
}

#[test]
fn an_angle_that_was_taken_for_a_time_is_read_as_typed() {
    let excel = |hours: f64, format: &str| {
        xlsx(|sheet| _ = sheet.write_with_format(1, 4, hours / 24.0, &Format::new().set_num_format(format)).unwrap())
    };
    let open = ods([("", "office:time-value='PT75H30M00S'"), TEN, TEN]);
    for (bytes, bearing) in
        [(excel(12.5, "h:mm:ss"), 12.5), (excel(75.5, "[h]:mm"), 75.5), (excel(75.5, "h:mm"), 75.5), (open, 75.5)]
    {
        assert!(headings(&bytes)[0] == Some(90.0 - bearing) && warnings(&bytes).contains("as the time"), "{bearing}");
    }
    assert!(refusal(excel(90.0 * 24.0, "[h]:mm")).contains("a time"));
    assert!(refusal(clean().replace("75.5", "1:30:00 PM")).contains("time of day"));
}

#[test]
fn a_hidden_row_is_read_and_named() {
    let open = ods([TEN, ("table:visibility='filter'", TEN.1), TEN]);
    assert_eq!(read(&open, &Options::default()).unwrap().0[0].name, "A & B");
    for bytes in [xlsx(|sheet| _ = sheet.set_row_hidden(2).unwrap()), open] {
        assert!(headings(&bytes).len() == 3 && warnings(&bytes).contains("row 3 is hidden"));
    }
}

#[test]
fn a_small_workbook_that_would_fill_the_memory_is_refused_but_empty_repeats_cost_nothing() {
    assert!(refusal(archive(&vec![b' '; 65 << 20])).contains("limit of 64 MB"));
    let long = format!("office:string-value='{}'", "x".repeat(10_000));
    let wide = "office:value='1' table:number-columns-repeated='900'";
    for cell in [&long, wide] {
        assert!(refusal(ods([TEN, TEN, ("table:number-rows-repeated='200000'", cell)])).contains("limit of 32 MB"));
    }
    assert!(refusal(ods([TEN, TEN, ("table:number-rows-repeated='5000'", TEN.1)])).contains("limit of 200 terminals"));
    assert_eq!(headings(&ods([TEN, TEN, ("", "table:number-columns-repeated='16000'")])).len(), 3);
    let shared = xlsx(|sheet| {
        let text = "x".repeat(30_000);
        (4..100).for_each(|row| _ = sheet.write_row(row, 0, [text.as_str(); 20]).unwrap());
    });
    assert!(refusal(shared).contains("limit of 32 MB"));
}
