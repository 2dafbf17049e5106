use peakkit_io::Options;

use crate::*;

const WIDE: &str = "Time (s),A,B,w\n1,10,20,1\n2,11,21,2\n3,12,22,NA\n";

#[test]
fn by_name_or_number() {
    let table = read_with(&Options::new().x("time").y("b").y(2).weights("W"), WIDE);
    assert_eq!(table.x(), [1.0, 2.0, 3.0]);
    assert_eq!(table.ys().map(|y| y[0]).collect::<Vec<_>>(), [20.0, 10.0]);
    assert_eq!(table.series().weights(), Some(&[1.0, 2.0][..]));
    assert_eq!(read_with(&Options::new().y("220"), "nm,210,220\n1,2,3\n2,4,5\n").y(), [3.0, 5.0]);
}

#[test]
fn a_wrong_name_lists_the_right_ones() {
    assert_refused_with(&Options::new().y("C"), WIDE, &["no column `C`", "2 `A`, 3 `B`"]);
    assert_refused_with(&Options::new().x(0), WIDE, &["no column `0`"]);
    assert_refused_with(&Options::new().y("a"), "x,a,a\n1,2,3\n", &["repeated column `a`"]);
}

#[test]
fn defaults() {
    let taken = |options: Options, file: &str| {
        let table = read_with(&options, file);
        let account = table.account();
        (account.x_column().map(|x| x.number()), account.y_columns()[0].number())
    };
    let auto = Options::new;
    assert_noted(&read(WIDE), "column 1 `Time (s)` as x and column 2 `A` as y");
    assert_noted(&read("count,year\n5,1700\n9,1701\n7,1702\n"), "`count` as x");
    assert_noted(&read("month,a,b\nJan,5,1\nFeb,7,2\n"), "`a` as x");
    assert_noted(&read("0,1\n0.5,2.5\n0.7,1.5\n"), "Options::header(Header::Line(1))");
    assert_eq!(taken(auto().no_x(), WIDE), (None, 1));
    assert_eq!(taken(auto().y(1), WIDE), (None, 1));
    assert_eq!(taken(auto().x(2), WIDE), (Some(2), 3));
    assert_eq!(taken(auto().x(2), CLEAN), (Some(2), 1));
    assert_eq!(taken(auto().weights("A"), WIDE), (Some(1), 3));
    assert_eq!(taken(auto(), "x,tag,y\n1,a,5\n2,b,6\n"), (Some(1), 3));
    assert_eq!(taken(auto(), "week,y\nWeek 1,5\nWeek 2,6\n"), (None, 2));
    assert_eq!(taken(auto(), "id,t,y\na,1,5\na,2,3\na,3,4\n"), (Some(2), 3));
    assert_eq!(taken(auto(), "id,u,v\na,5,1\nb,3,2\nc,4,3\n"), (None, 2));
    assert_eq!(taken(auto(), "y,t\n5,1\n3,2\n4,3\n"), (Some(2), 1));
    assert_eq!(taken(auto(), "y,day\n5,2020-01-01\n3,2020-01-02\n"), (Some(2), 1));
    assert_eq!(taken(auto(), ",t,y\n0,0.5,5\n1,0.7,3\n2,0.9,4\n"), (Some(2), 3));
    assert_eq!(taken(auto(), "\"t\" \"y\"\n\"1\" 0.5 5\n\"2\" 0.7 3\n"), (Some(2), 3));
}

#[test]
fn a_total_is_no_row_even_if_its_label_goes_unread() {
    assert_eq!(read_with(&Options::new().no_x().y(2), "x,y\n1,5\n2,6\nTotal,11\n").y(), [5.0, 6.0]);
}

#[test]
fn names_and_units() {
    for header in [
        "time\tsignal\ns\tmV\n",
        "time\tsignal\n[s]\t[mV]\n",
        "Operator\tBob\ntime (s)\tsignal (mV)\n",
        "Run\tA\ntime\tsignal\n(s)\t(mV)\n\tsmoothed\n",
        "# time (s)\tsignal (mV)\n",
        "#time (s)\t\t#signal (mV)\n",
        "# time (s) signal (mV)\n",
    ] {
        let table = read(format!("{header}1\t2\n3\t4\n"));
        let labels: Vec<_> = table.account().columns().iter().filter_map(|c| c.label()).collect();
        assert_eq!(labels, ["time (s)", "signal (mV)"], "{header}");
    }
    for header in ["Data:  t  peak height", "t  peak height", "t \"peak height\""] {
        let table = read(format!("{header}\n1.5 2\n3.5 4\n"));
        assert_eq!(table.account().y_columns()[0].name(), Some("peak height"));
    }
}
