//! Many series in one file: in columns, in rows, and in tables one below the other.

use peakkit_io::{Options, Scale};

use crate::binary::npy;
use crate::*;

fn names(table: &Table) -> Vec<String> {
    let name = |c: &peakkit_io::Column| c.name().map_or(c.number().to_string(), str::to_owned);
    table.account().y_columns().iter().map(name).collect()
}

#[test]
fn each_column() {
    let each = Options::new().each_column();
    let table = read_with(&each, ",t,a,tag,b,none\n0,0.5,5,u,1,\n1,0.7,3,v,1,\n2,0.9,4,w,1,\n");
    assert_eq!((table.x(), names(&table)), (&[0.5, 0.7, 0.9][..], vec!["a".into(), "b".into()]));
    assert_eq!(read_with(&each.clone().no_x(), CLEAN).ys().len(), 2);

    let own_x = "nm,a,nm,b\n1,5,1,7\n2,6,2,9\n3,4,3,8\n";
    assert_eq!(names(&read_with(&each, own_x)), ["a", "b"]);
    let other_x = own_x.replace(",3,8", ",4,8");
    assert_refused_with(&each, &other_x, &["another x", "Options::y(4)"]);
    assert_eq!(read_with(&Options::new().y(4), &other_x).x(), [1.0, 2.0, 4.0]);
}

#[test]
fn each_row() {
    for (file, expected) in [
        ("1,2,3,4\n0.5,1234.5,-2.25,7\n4,3,5,1\n", ["1", "2"]),
        ("id,1,2,3,4\na,0.5,1234.5,-2.25,7\nb,4,3,5,1\n", ["a", "b"]),
        ("Run 7\n\t1\t2\t3\t4\n0\t0.5\t1234.5\t-2.25\t7\n5.8\t4\t3\t5\t1\nEnd\n", ["0", "5.8"]),
        ("1;2;3;4;kind\n0,5;1234,5;-2,25;7;a\n4;3;5;1;b\n", ["a", "b"]),
        ("Title,,,,\nid,1,2,3,4\na,0.5,1234.5,-2.25,7\nb,4,3,5,1\nTotal,4.5,9,3,8\n", ["a", "b"]),
        ("99,1,2,3,4\n10,0.5,1234.5,-2.25,7\n20,4,3,5,1\n", ["1", "2"]),
        ("[[1, 2, 3, 4], [0.5, 1234.5, -2.25, 7], [4, 3, 5, 1]]", ["1", "2"]),
    ] {
        let table = read_with(&Options::new().each_row(), file);
        assert_eq!((table.x(), table.y()), (&X[..], &Y[..]), "{file}");
        assert_eq!(names(&table), expected, "{file}");
        assert_eq!(read_with(&Options::new().each_row().y(2), file).y(), [4.0, 3.0, 5.0, 1.0]);
    }
}

#[test]
fn rows_without_a_header_of_numbers_or_with_one_of_dates() {
    let each = Options::new().each_row();
    let table = read_with(&each, "id,a,b,c\n7,1,9,2\n8,3,1,4\n9,5,6\n");
    assert_eq!((table.x(), table.y()), (&[0.0, 1.0, 2.0][..], &[1.0, 9.0, 2.0][..]));
    assert_eq!(table.all_series().map(|series| series.len()).collect::<Vec<_>>(), [3, 3, 2]);
    assert_eq!(read_with(&each.clone().no_x(), "1,2,3,4\n5,9,5,1\n").ys().len(), 2);

    let cases = read_with(&each, "country,1/22/20,1/23/20,1/24/20\nA,1,9,2\nB,3,1,4\n");
    assert_eq!((cases.x_scale(), cases.x()[0], cases.y()[1]), (Scale::Date, 18_283.0, 9.0));
    assert_refused_with(&each, "1,9,2\n3,oops,4\n5,6,1\n", &["line 2", "oops"]);
}

#[test]
fn a_wide_table_is_not_guessed_at() {
    let line = |row: usize| {
        (0..40).map(|i| ((i * 7 + row * row) % 11).to_string()).collect::<Vec<_>>().join(",") + "\n"
    };
    assert_refused((0..6).map(line).collect::<String>(), &["Options::each_row"]);
}

#[test]
fn the_axes_of_a_matrix() {
    let matrix = npy("|u1", "3, 2", &[1, 9, 2, 7, 3, 8]);
    assert_eq!(read_with(&Options::new().each_row(), &matrix).ys().len(), 3);
    assert_eq!(read_with(&Options::new().each_column(), &matrix).y(), [9.0, 7.0, 8.0]);
    assert_eq!(read_with(&Options::new().flatten(), &matrix).y(), [1.0, 9.0, 2.0, 7.0, 3.0, 8.0]);
}

#[test]
fn tables_one_below_the_other() {
    for between in ["x,v\n", "\n", "# again\n", "\nSecond run\nx,v\n", "[Run 2]\nGain,4\nx,v\n"] {
        let file = format!("x,v\n1,1\n2,2\n3,1\n{between}{}End\n", &CLEAN[4..]);
        let first = read(&file);
        assert_eq!(first.y(), [1.0, 2.0, 1.0]);
        assert_noted(&first, "first of 2 tables");
        let second = read_with(&Options::new().sheet(2), &file);
        assert_eq!((second.x(), second.y()), (&X[..], &Y[..]), "{file}");
        assert_eq!(names(&second), ["v"], "{file}");
        assert_refused_with(&Options::new().sheet(3), &file, &["no table `3`"]);
    }
}

#[test]
fn a_header_on_each_page_parts_nothing() {
    let table = assert_clean("Page 1\nx,y\n1,0.5\n2,1234.5\n\nPage 2\nx,y\n3,-2.25\n4,7\n");
    assert_noted(&table, "headers inside the data");
}
