//! Workbooks, made here part by part.

use std::io::Write;

use crate::reading::with_file;
use crate::support::grp;

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A sheet's rows are its lines, and its cells are parted by commas.
pub fn xlsx(sheets: &[&str]) -> Vec<u8> {
    let cell = |row: usize, (column, text): (usize, &str)| {
        let place = format!("{}{}", char::from(b'A' + column as u8 % 26), row + 1);
        match text.parse::<i64>() {
            _ if text.is_empty() => String::new(),
            Ok(number) => format!("<c r='{place}'><v>{number}</v></c>"),
            Err(_) => format!("<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>"),
        }
    };
    let row = |(row, line): (usize, &str)| {
        format!("<row>{}</row>", line.split(',').enumerate().map(|text| cell(row, text)).collect::<String>())
    };
    let rows = |sheet: &&str| sheet.lines().enumerate().map(row).collect::<String>();
    xlsx_of(&sheets.iter().map(|sheet| ("visible", rows(sheet))).collect::<Vec<_>>())
}

/// Each sheet has a state, and its rows in XML. Style 1 is a date's, and style 2 a time's.
fn xlsx_of(sheets: &[(&str, String)]) -> Vec<u8> {
    let each = |part: &dyn Fn(usize) -> String| (0..sheets.len()).map(part).collect::<String>();
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut parts = vec![
        (
            "_rels/.rels".into(),
            format!(
                "<Relationships><Relationship Id='b' Type='{kind}/officeDocument' Target='xl/workbook.xml'/></Relationships>"
            ),
        ),
        (
            "xl/workbook.xml".into(),
            format!(
                "<workbook xmlns:r='{kind}'><sheets>{}</sheets></workbook>",
                each(&|k| format!("<sheet name='S{k}' state='{}' r:id='s{k}'/>", sheets[k].0))
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!(
                "<Relationships>{}</Relationships>",
                each(&|k| format!("<Relationship Id='s{k}' Type='{kind}/worksheet' Target='worksheets/{k}.xml'/>"))
            ),
        ),
        (
            "xl/styles.xml".into(),
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='21'/></cellXfs></styleSheet>"
                .into(),
        ),
    ];
    for (k, (_, rows)) in sheets.iter().enumerate() {
        parts.push((format!("xl/worksheets/{k}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")));
    }
    zipped(
        &parts.iter().map(|(name, content): &(String, String)| (name.as_str(), content.as_str())).collect::<Vec<_>>(),
    )
}

pub fn ods(rows: &str) -> Vec<u8> {
    ods_of(&format!("<table:table table:name='S'>{rows}</table:table>"))
}

fn ods_of(content: &str) -> Vec<u8> {
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &format!("<office:document-content>{content}</office:document-content>")),
    ])
}

pub fn ods_rows(sheet: &str) -> String {
    let cell =
        |text: &str| format!("<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>");
    let rest = "<table:table-cell table:number-columns-repeated='16000'/>";
    let row = |line: &str| {
        format!("<table:table-row>{}{rest}</table:table-row>", line.split(',').map(cell).collect::<String>())
    };
    sheet.lines().map(row).collect::<String>()
        + &format!("<table:table-row table:number-rows-repeated='1000000'>{rest}</table:table-row>")
}

pub const UNITS: &str =
    "Units mod 8\n\n,,×,1,3,5,7,,order\n,,1,1,3,5,7,,1\n,,3,3,1,7,5,,2\n,,5,5,7,1,3,,2\n,,7,7,5,3,1,,2\n\nChecked";

#[test]
fn a_table_is_found_in_a_workbook() {
    let whole = "(list T (gp 3 5))";
    assert_eq!(with_file(xlsx(&["Read me\nSheet,Holds", "", UNITS]), whole).as_deref(), Ok("((1 3 5 7) 7)"));
    assert_eq!(with_file(ods(&ods_rows(UNITS)), whole).as_deref(), Ok("((1 3 5 7) 7)"));
    let slip = with_file(xlsx(&[&UNITS.replace("5,7,1,3", "5,7,9,3")]), whole).unwrap_err();
    assert!(slip.contains("sheet S0, row 6, column F: 9 is not"), "{slip}");
    let two = with_file(xlsx(&[UNITS, ",e,a\ne,e,a\na,a,e"]), whole).unwrap_err();
    assert!(two.contains("sheet S1") && two.contains("a second table"), "{two}");
}

/// What `read-rows` gives, and its notes.
fn rows_in(bytes: Vec<u8>) -> (String, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let run = grp(&["-e", &format!("(read-rows {:?})", file.path())], "");
    (run.out.trim_end().into(), run.notes)
}

fn xlsx_row(cells: &str) -> Vec<u8> {
    xlsx_of(&[("visible", format!("<row>{cells}</row>"))])
}

fn ods_row(cells: &str) -> Vec<u8> {
    ods(&format!("<table:table-row>{cells}</table:table-row>"))
}

#[test]
fn a_date_is_not_its_number_of_days() {
    let cells = "<c r='A1' s='1'><v>45352</v></c><c r='B1' s='2'><v>0.75</v></c><c r='C1' s='1'><v>45352.5</v></c>";
    assert_eq!(rows_in(xlsx_row(cells)).0, r#"(("2024-03-01" "18:00:00" "2024-03-01T12:00:00"))"#);
    let cell = "<table:table-cell office:date-value='2024-03-01'><text:p>1/3/24</text:p></table:table-cell>";
    assert_eq!(rows_in(ods_row(cell)).0, r#"(("2024-03-01"))"#);
}

#[test]
fn a_hidden_sheet_gives_way_to_one_in_sight() {
    let number = |n: u32| format!("<row><c r='A1'><v>{n}</v></c></row>");
    assert_eq!(
        rows_in(xlsx_of(&[("hidden", number(1)), ("veryHidden", number(2)), ("visible", number(3))])).0,
        "((3))"
    );
    let book = ods_of(&format!(
        "<style:style style:name='h'><style:table-properties table:display='false'/></style:style>
         <table:table table:style-name='h'>{}</table:table><table:table>{}</table:table>",
        ods_rows(UNITS),
        ods_rows("*,e,a\ne,e,a\na,a,e")
    ));
    assert_eq!(with_file(&book, "(gelements)").as_deref(), Ok("(e a)"));
    assert!(rows_in(book).0.starts_with(r#"(("*" "e" "a")"#));
}

#[test]
fn a_formula_with_no_saved_value_gets_a_note() {
    for book in [
        xlsx_row("<c r='A1'><v>1</v></c><c r='B1'><f>A1+1</f></c>"),
        ods_row("<table:table-cell office:value='1'/><table:table-cell table:formula='of:=1+1'/>"),
    ] {
        let (rows, notes) = rows_in(book);
        assert!(
            rows == r#"((1 ""))"# && notes.contains("row 1, column B") && notes.contains("no saved value"),
            "{notes}"
        );
    }
}

#[test]
fn a_cell_keeps_its_superscripts_and_spaces_and_needs_no_type() {
    let raised = "<r><t>r</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>2</t></r><r><t>s</t></r>";
    let cells =
        format!("<c r='A1' t='inlineStr'><is>{raised}</is></c><c r='B1' t='inlineStr'><is><t>a   b</t></is></c>");
    let cells_of_ods =
        "<table:table-cell><text:p>r<text:span text:style-name='up'>2</text:span>s</text:p></table:table-cell>
        <table:table-cell><text:p>a <text:s text:c='2'/>b</text:p></table:table-cell>";
    let ods = ods_of(&format!(
        "<style:style style:name='up'><style:text-properties style:text-position='super 58%'/></style:style>
         <table:table><table:table-row>{cells_of_ods}</table:table-row></table:table>"
    ));
    for book in [xlsx_row(&cells), ods] {
        assert_eq!(rows_in(book).0, r#"(("r^2s" "a   b"))"#);
    }
}
