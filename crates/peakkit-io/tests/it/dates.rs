use peakkit_io::{DateOrder, Options, Scale};

use crate::*;

fn table_of(dates: &[&str]) -> String {
    dates.iter().fold("when;y\n".to_owned(), |file, date| file + date + ";1\n")
}

fn printed(table: &Table) -> Vec<String> {
    table.x().iter().map(|&x| table.x_scale().format(x)).collect()
}

#[test]
fn spellings_of_dates() {
    for dates in [
        ["2015-02-28", "2015-03-01"],
        ["2015/2/28", "2015/3/1"],
        ["2015.02.28", "2015.03.01"],
        ["20150228", "20150301"],
        ["28/02/2015", "01/03/2015"],
        ["2/28/2015", "3/1/2015"],
        ["2/28/15", "3/1/15"],
        ["28.02.15", "01.03.15"],
        ["28-Feb-15", "1-Mar-15"],
        ["28 Feb 2015", "1 March 2015"],
        ["Sat, February 28th, 2015", "Mar 1, 2015"],
        ["28FEB2015", "01MAR2015"],
        ["2015年2月28日", "2015年3月1日"],
        ["2015-02-28 00:00:00", "2015-03-01 00:00:00"],
    ] {
        let table = read(table_of(&dates));
        assert_eq!(
            (table.x_scale(), table.x()),
            (Scale::Date, &[16494.0, 16495.0][..]),
            "{dates:?}"
        );
    }
    for month in ["2015-04", "4/2015", "Apr 2015", "2015Q2", "Q2 2015"] {
        assert_eq!(printed(&read(table_of(&[month]))), ["2015-04-01"]);
    }
    assert_eq!(printed(&read(table_of(&["2015-W10"]))), ["2015-03-02"]);
}

#[test]
fn spellings_of_times() {
    for (text, iso) in [
        ("2015-02-28T18:30:05", "2015-02-28T18:30:05"),
        ("2015-02-28 18:30:05,25", "2015-02-28T18:30:05.25"),
        ("2/28/2015 6:30 PM", "2015-02-28T18:30:00"),
        ("2/28/2015 12:30 AM", "2015-02-28T00:30:00"),
        ("20150228183005", "2015-02-28T18:30:05"),
        ("20150228T183005Z", "2015-02-28T18:30:05Z"),
        ("2015-02-28T18:30:05+01:00", "2015-02-28T17:30:05Z"),
        ("Sat, 28 Feb 2015 18:30:05 -0530", "2015-03-01T00:00:05Z"),
        ("Sat Feb 28 18:30:05 2015", "2015-02-28T18:30:05"),
        ("18:30", "18:30:00"),
        ("100:00:01.5", "100:00:01.5"),
        ("02:03.5", "00:02:03.5"),
    ] {
        let table = read(table_of(&[text]));
        assert_eq!(printed(&table), [iso]);
        assert_eq!(table.x_scale().parse(iso), Ok(table.x()[0]));
    }
    assert_eq!(read(table_of(&["23:59:59", "00:00:01"])).x(), [86_399.0, 86_401.0]);
}

#[test]
fn dates_over_several_fields() {
    for file in [
        "date,time,y\n2015-02-28,18:30,5\n",
        "stamp y\n2015-02-28 18:30:00 5\n",
        "28 Feb 2015 6:30 PM 5\n",
    ] {
        let table = read(file);
        assert_eq!((printed(&table)[0].as_str(), table.y()), ("2015-02-28T18:30:00", &[5.0][..]));
    }
}

#[test]
fn day_and_month_that_cannot_be_told_apart() {
    let file = table_of(&["01/01/2020", "01/02/2020"]);
    assert_refused(&file, &["line 3", "01/02/2020", "Options::date_order"]);
    assert_refused(table_of(&["20/01/22", "20/01/23"]), &["Options::date_order"]);
    for (order, second) in [(DateOrder::Dmy, "2020-02-01"), (DateOrder::Mdy, "2020-01-02")] {
        assert_eq!(printed(&read_with(&Options::new().date_order(order), &file))[1], second);
    }
    assert_noted(&read(file.replace('/', ".")), "day first");
}

#[test]
fn a_late_date_settles_the_order() {
    let mut dates = vec!["01/02/2020 06:00"; 3000];
    for (last, first) in
        [("01/13/2020 06:00", "2020-01-02T06:00:00"), ("13/02/2020 06:00", "2020-02-01T06:00:00")]
    {
        dates[2999] = last;
        assert!(printed(&read(table_of(&dates)))[..2999].iter().all(|date| date == first));
    }
}

#[test]
fn faulty_dates() {
    for dates in [
        ["2015-02-27", "2015-02-28", "2015-03-01", "2015-02-30"],
        ["20150227", "20150228", "20150301", "20150230"],
        ["27/02/2015", "28/02/2015", "01/03/2015", "03/13/2015"],
        ["2015-02-27", "2015-02-28", "2015-03-01", "02/03/2015"],
        ["2015-02-27", "2015-02-28", "2015-03-01", "2015-03-02T00:00Z"],
    ] {
        assert_refused(table_of(&dates), &["line 5", dates[3]]);
    }
}

#[test]
fn numbers_that_are_no_dates() {
    assert_eq!(read("20000000,1\n20000101,2\n").x_scale(), Scale::Number);
    assert_eq!(read("200001,1\n200002,2\n").x_scale(), Scale::Number);
    assert_eq!(read_with(&Options::new().no_dates(), "20150228,1\n").x(), [20_150_228.0]);
}

#[test]
fn scales_at_their_limits() {
    assert_eq!(Scale::Date.format(-1.0), "1969-12-31");
    assert_eq!(Scale::Date.format(1e9), "1000000000");
    assert_eq!(Scale::Utc.format(f64::NAN), "NaN");
    assert_eq!(Scale::DateTime.parse("1970-01-02"), Ok(86_400.0));
    for (scale, text) in
        [(Scale::Date, "01/02/2020"), (Scale::Time, "2020-01-01"), (Scale::Number, "inf")]
    {
        assert!(scale.parse(text).is_err());
    }
}
