//! One set of terminals under many headers. Each must give the same terminals, or be refused with the way out.

use crate::io::table::{AngleUnit, Choices, Role};
use crate::io::{Content, Guess, Hints, Options, Problem, Result, read_with};
use crate::model::Terminal;
use encoding_rs::{GBK, IBM866, KOI8_R, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

const NAMES: [&str; 3] = ["Portal", "Upper", "Deep"];
const PLACES: [[f64; 3]; 3] =
    [[451_000.125, 5_572_094.155, 420.0], [451_300.5, 5_572_114.25, 395.0], [451_130.75, 5_572_354.5, 360.0]];
const BEARINGS: [f64; 3] = [75.5, 310.25, 140.75];

/// Each letter of `layout` is a column: name, east, north, z, depth, bearing, heading, or the direction in gons,
/// radians, from the south, backward, packed with a point or packed whole. Any other is an unrelated number.
pub(super) fn table(header: &str, layout: &str) -> String {
    let separator = if header.contains(';') { ";" } else { "," };
    let cell = |row: usize, kind: char| {
        let ([east, north, z], bearing) = (PLACES[row], BEARINGS[row]);
        match kind {
            'p' => NAMES[row].into(),
            'e' => east.to_string(),
            'n' => north.to_string(),
            'z' => z.to_string(),
            'd' => (-z).to_string(),
            'b' => bearing.to_string(),
            'h' => (90.0 - bearing).to_string(),
            'g' => (bearing / 0.9).to_string(),
            'r' => (90.0 - bearing).to_radians().to_string(),
            's' => ((bearing + 180.0) % 360.0).to_string(),
            'm' => ["75.3", "310.1500", "140.45"][row].into(),
            'w' => ["753000", "3101500", "1404500"][row].into(),
            _ => (7 * row + 3).to_string(),
        }
    };
    let row = |row: usize| layout.chars().map(|kind| cell(row, kind)).collect::<Vec<String>>().join(separator);
    format!("{header}\n{}\n", [0, 1, 2].map(row).join("\n"))
}

pub(super) fn read(bytes: &[u8], options: &Options) -> Result<(Vec<Terminal>, String)> {
    let Content::Table(mut table) = read_with(bytes, &options.hints)?.content else { panic!("not a table") };
    options.apply_to_table(&mut table)?;
    let (terminals, warnings) = table.terminals().map_err(Problem::from)?;
    Ok((terminals, warnings.iter().map(|warning| warning.with_flags()).collect()))
}

pub(super) fn told(columns: &str, angle_unit: Option<AngleUnit>) -> Options {
    let columns = (!columns.is_empty()).then(|| columns.split(',').map(Role::named).collect());
    Options { columns, choices: Choices { angle_unit, ..Choices::default() }, ..Options::default() }
}

#[track_caller]
pub(super) fn assert_right(bytes: &[u8], options: &Options) -> Vec<String> {
    let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(300)]);
    let (terminals, _) = read(bytes, options).unwrap_or_else(|problem| panic!("{shown}\n{problem}"));
    assert_eq!(terminals.len(), 3, "{shown}");
    for (index, terminal) in terminals.iter().enumerate() {
        assert_eq!(terminal.position.to_array(), PLACES[index], "{shown}");
        let error = (terminal.heading_deg + BEARINGS[index] - 90.0 + 180.0).rem_euclid(360.0) - 180.0;
        assert!(error.abs() < 1e-9, "{shown}\n{terminal:?}");
    }
    terminals.into_iter().map(|terminal| terminal.name).collect()
}

#[test]
fn the_headers_of_survey_gis_and_mine_software_are_understood() {
    let forms = [
        ("BHID,XCOLLAR,YCOLLAR,ZCOLLAR,AZIMUTH", "penzb"),
        ("hole_id,y,x,z,max_depth,azi", "pnez?b"),
        ("HoleID,CollarEast,CollarNorth,CollarRL,Depth,Dip,Azim", "penz??b"),
        ("OBJECTID,Name,POINT_X,POINT_Y,POINT_Z,Bearing", "?penzb"),
        ("name,xcoord,ycoord,zcoord,brg", "penzb"),
        ("BHID,XP,YP,ZP,BRG", "penzb"),
        ("Point,NAT_East,NAT_North,Ortho. Height [m],Bearing (0-360)", "penzb"),
        ("Name,E,N,Bearing,R.L. (m a.s.l.)", "penbz"),
        ("Name,E,N,mAHD,Bearing", "penzb"),
        ("Name,Coordinates,,,Bearing\n,E,N,RL", "penzb"),
        ("Point,E,N,H,Bearing", "penzb"),
        ("Pt,mE,mN,mRL,WCB", "penzb"),
        ("Level,Easting,Northing,mRL,Bearing", "penzb"),
        ("Station,Easting (MGA94 Zone 51),Northing (UTM zone 33 N),RL (m AHD),Grid bearing [°]", "penzb"),
        ("Name,UTM_E,UTM_N,Elev_m,Azimuth_deg,Latitude,Longitude", "penzb??"),
        ("Name,X (North),Y (East),Z,Azimuth", "pnezb"),
        ("Name,Northing (X),Easting (Y),Reduced level,Azimuth", "pnezb"),
        ("Name,X (m N),Y (m E),Collar RL,Compass heading", "pnezb"),
        ("Heading,Easting,Northing,RL,Bearing", "penzb"),
        ("N,name,x,y,z,heading", "?penzh"),
        ("Name,Easting,Northing,RL,Height,Bearing", "penz?b"),
        ("Name,x,y,z,Heading (deg clockwise from north)", "penzb"),
        ("Name,x,y,z,Direction (cw from N)", "penzb"),
        ("Name,x,y,z,\"Angle (rad, counter-clockwise from +x)\"", "penzr"),
        ("Name,x,y,z,Azimuth (from south)", "penzs"),
        ("Name,x,y,z,Azimuth (g)", "penzg"),
        ("Name,x,y,z,Bearing (grad)", "penzg"),
        ("Name,x,y,z,Bearing (D.MMSS)", "penzm"),
        ("Name,x,y,z,bearing_ddd.mmss", "penzm"),
        ("Name,x,y,z,Bearing (DMS)", "penzw"),
        ("Name,x,y,z,Bearing DDDMMSS", "penzw"),
        ("Name,x,y,z,Bearing\n,north,east,m,gon", "pnezg"),
        ("Punkt;Rechtswert;Hochwert;Höhe;Azimut (Grad)", "penzb"),
        ("Punktnummer;Ost [m];Nord [m];Höhe ü. NN;Richtungswinkel [gon]", "penzg"),
        ("Nom;Est;Nord;Altitude;Gisement (gr)", "penzg"),
        ("Nombre;Coordenada Este;Coordenada Norte;Cota (msnm);Acimut (grados centesimales)", "penzg"),
        ("Ponto;Leste;Norte;Elevação;Azimute (graus)", "penzb"),
        ("Точка;Х (север);У (восток);Отметка, м;Дирекционный угол, град", "pnezb"),
        ("点号,北坐标X,东坐标Y,高程（米）,方位角(度)", "pnezb"),
    ];
    for (header, layout) in forms {
        assert_eq!(assert_right(table(header, layout).as_bytes(), &Options::default()), NAMES, "{header}");
    }
}

#[test]
fn what_could_change_a_number_is_refused_by_column_until_a_flag_settles_it() {
    let (plain, gon) = ("name,x,y,z,bearing", Some(AngleUnit::Gon));
    let forms = [
        ("name,x,y,z,yaw", "penzr", "E", "name,x,y,z,heading", Some(AngleUnit::Rad)),
        ("name,x,y,z,Direction", "penzb", "E", plain, None),
        ("name,x,y,z,Heading (clockwise)", "penzb", "E", plain, None),
        ("name,x,y,z,Heading (true)", "penzb", "E", plain, None),
        ("name,x,y,z,Bearing (magnetic)", "penzb", "E", plain, None),
        ("name,x,y,z,Back bearing", "penzb", "E", plain, None),
        ("name,x,y,z,Bearing (neu)", "penzg", "E", "", gon),
        ("Nom;Est;Nord;Z;Gisement", "penzg", "E", "", gon),
        ("Nom;Est;Nord;Z;Azimut (grad)", "penzg", "E", "", gon),
        ("All angles in gons\nname,x,y,z,bearing", "penzg", "E", "", gon),
        ("name,x,y,z,bearing", "penzw", "E", "", Some(AngleUnit::Dms)),
        ("name,x,y,z,Bearing deg,Min", "penzb?", "F", "name,x,y,z,bearing,-", None),
        ("name,X (longitude),Y (latitude),z,azimuth", "penzb", "B", plain, None),
        ("name,Y (west),X (south),z,azimuth", "penzb", "B", plain, None),
        ("name,x (×1000),y,z,azimuth", "penzb", "B", plain, None),
        ("name,x,y,Elevation (ft),azimuth", "penzb", "D", plain, None),
        ("name,x,y,Depth,azimuth", "pendb", "D", "name,x,y,depth,bearing", None),
        ("name,x,y,Height above ground,azimuth", "penzb", "D", plain, None),
        ("name,x,y,azimuth,Level", "penbz", "E", "name,x,y,bearing,z", None),
        ("name,x,y,Korkeus,azimuth", "penzb", "D", plain, None),
        ("name,x,y,z,bearing,Weight (t/day)", "penzb?", "F", "name,x,y,z,bearing,-", None),
        ("Name,E,N,Floor,Bearing,Width,Height", "penzb??", "G", "name,x,y,z,bearing", None),
        ("Name,E,N,RL,Grid bearing,Heading", "penzb?", "F", "name,x,y,z,bearing", None),
        ("Name,E,N,Bearing,RASTERVALU", "penbz", "E", "name,x,y,bearing,z", None),
        ("Ponto;Este;Norte;Cota;Azimute (grados)", "penzg", "E", "", gon),
        ("Точка;X;Y;Z;Азимут", "pnezb", "B", "name,y,x,z,bearing", None),
        ("Piste,Itä,Pohjoinen,Korkeus,Suunta", "penzb", "B", plain, None),
    ];
    for (header, layout, column, columns, unit) in forms {
        let text = table(header, layout);
        let refusal = read(text.as_bytes(), &Options::default()).expect_err(header).0;
        let flag = if columns.is_empty() { "--angle-unit" } else { "--columns" };
        assert!(refusal.contains(&format!("column {column} (")) && refusal.contains(flag), "{header}: {refusal}");
        assert!(!refusal.contains("no row is a header"), "{refusal}");
        assert_eq!(assert_right(text.as_bytes(), &told(columns, unit)), NAMES);
    }
}

#[test]
fn longitudes_under_a_plain_x_are_told_by_their_values() {
    let text = b"X,Y,azimuth\n121.5000013,-30.7799986,75.5\n121.5031400,-30.7798174,310.25\n";
    assert!(read(text, &Options::default()).unwrap_err().0.contains("longitude"));
    assert!(read(b"x,y,heading\n0.01,0.02,0\n0.1,0.15,90\n", &Options::default()).is_ok());
}

#[test]
fn a_table_with_no_header_needs_its_columns_and_loses_no_row() {
    for title in ["", "Levels of 2026"] {
        let text = table(title, "pnezs");
        let refusal = read(text.as_bytes(), &Options::default()).unwrap_err().0;
        assert!(refusal.contains("no row is a header") && refusal.contains("--columns"), "{refusal}");
        let mut options = told("name,y,x,z,bearing", None);
        options.choices.is_reversed = true;
        for text in [text.replace(',', ";").replace('.', ","), text.replace(',', " "), text] {
            assert_eq!(assert_right(text.as_bytes(), &options), NAMES);
        }
    }
}

#[test]
fn an_assumption_that_could_be_wrong_is_warned_of() {
    let warning = |header: &str, layout: &str| read(table(header, layout).as_bytes(), &Options::default()).unwrap().1;
    assert!(warning("name,x,y,z,bearing", "pnezb").contains("--columns name,y,x,z,bearing"));
    assert!(warning("name,E,N,RL,heading", "penzh").contains("anticlockwise from east"));
    assert!(warning("name,x,y,z,heading", "penzr").contains("could be radians"));
    assert!(warning("name,x (ft),y (ft),z (ft),bearing", "penzb").contains("the radius must be too"));
    assert!(warning("name,x,y,grade,bearing", "pen?b").contains("not used: column D"));
    assert_eq!(warning("name,x,y,z,bearing", "penzb"), "");
}

#[test]
fn columns_aligned_by_spaces_may_hold_spaces_and_gaps() {
    let single = table("name,Easting (m),Northing (m),rl,bearing", "penzb").replace(',', " ");
    assert_eq!(assert_right(single.as_bytes(), &Options::default()), NAMES);
    let report = "\
Decline survey of May

Point name  Easting (m) Northing (m)    RL  Code   Bearing
----------  ----------- ------------ -----  ----  --------
Main portal  451000,125  5572094,155 420,0  P     75 30 00
395 level      451300,5   5572114,25 395,0        310 15 00
Deep          451130,75    5572354,5 360,0  L     140 45 00
";
    assert_eq!(assert_right(report.as_bytes(), &Options::default()), ["Main portal", "395 level", "Deep"]);
    let shifted = single.replace("Upper", "395 1");
    assert!(read(shifted.as_bytes(), &Options::default()).unwrap_err().0.contains("row 3"));
}

#[test]
fn legacy_encodings_are_detected_and_can_be_overridden() {
    let forms = [
        (WINDOWS_1251, "name;x;y;z;azimuth", "Верхний горизонт"),
        (WINDOWS_1251, "Имя;Восток;Север;Z;Азимут", "A"),
        (KOI8_R, "Имя;Восток;Север;Z;Азимут", "Штрек"),
        (IBM866, "Имя;Восток;Север;Z;Азимут", "Штрек"),
        (GBK, "点号,东坐标,北坐标,高程,方位角", "主井"),
        (WINDOWS_1250, "name;x;y;z;azimuth", "Główny chodnik wschodni, piętro"),
        (WINDOWS_1252, "Punkt;Rechtswert;Hochwert;Höhe;Azimut", "Süd"),
        (WINDOWS_1252, "name;x;y;z;azimuth", "Première"),
    ];
    for (encoding, header, name) in forms {
        let bytes = encoding.encode(&table(header, "penzb").replace("Upper", name)).0.into_owned();
        assert_eq!(assert_right(&bytes, &Options::default())[1], name);
    }
    let bytes = WINDOWS_1251.encode(&table("name,x,y,z,bearing", "penzb").replace("Upper", "Ш1")).0.into_owned();
    let hints = Hints { encoding: Some(WINDOWS_1251), sheet: None };
    assert_eq!(assert_right(&bytes, &Options { hints, ..Options::default() })[1], "Ш1");
}

#[test]
fn a_stray_byte_spoils_no_other_letter() {
    for mark in ["", "\u{feff}"] {
        let text = table(&format!("{mark}name,x,y,z,bearing"), "penzb").replace("Portal", "Entrée");
        let (before, after) = text.split_once("Deep").unwrap();
        let bytes = [before.as_bytes(), b"Caf\xe9", after.as_bytes()].concat();
        assert_eq!(assert_right(&bytes, &Options::default()), ["Entrée", "Upper", "Café"]);
        assert_eq!(crate::io::read(&bytes).unwrap().guess, Some(Guess::StrayBytes));
    }
}

/// A cover sheet, the terminals with one number typed as text, and a draft in which all are 1.234 higher.
pub(crate) fn workbook() -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "Decline survey").unwrap();
    for (name, lift) in [("Levels", 0.0), ("Draft", 1.234)] {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        sheet.write_row(2, 1, ["Name", "Easting", "Northing", "RL", "Bearing"]).unwrap();
        for (index, [east, north, z]) in PLACES.into_iter().enumerate() {
            sheet.write(3 + index as u32, 1, NAMES[index]).unwrap();
            sheet.write_row(3 + index as u32, 2, [east, north, z + lift, BEARINGS[index]]).unwrap();
        }
        sheet.write(3, 5, "75,5").unwrap();
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn a_workbook_opens_at_its_terminals_or_at_the_sheet_asked_for() {
    let bytes = workbook();
    assert_eq!(assert_right(&bytes, &Options::default()), NAMES);
    assert!(read(&bytes, &Options::default()).unwrap().1.contains("\"Draft\" may hold terminals too"));
    let sheet =
        |name: &str| Options { hints: Hints { encoding: None, sheet: Some(name.into()) }, ..Options::default() };
    for name in ["draft", "3"] {
        assert_eq!(read(&bytes, &sheet(name)).unwrap().0[0].position.z, 421.234);
    }
    assert!(read(&bytes, &sheet("Plan")).unwrap_err().0.contains("\"Levels\""));
    assert!(read(&bytes[..bytes.len() / 2], &Options::default()).unwrap_err().0.contains("damaged workbook"));
    assert_eq!(
        crate::testing::scene_in(include_bytes!("../../../tests/data/levels.ods")),
        crate::testing::scene_in(super::TABLE.as_bytes())
    );
}
