//! Each command and its own flags.

use serde_json::json;

use crate::support::*;

#[test]
fn find_needs_no_parameters() {
    let found = json("find", &csv(two_bells()));
    let [tall, short] = &found["peaks"].as_array().unwrap()[..] else { panic!("{found}") };
    assert_near(&tall["position"], 30.0, 0.5);
    assert_near(&short["position"], 70.0, 0.5);
    assert_near(&tall["width"], 6.66, 0.4);
    assert_near(&tall["area"], 354.5, 20.0);
    assert_near(&found["noise"], 0.35, 0.25);
    assert_eq!(json("find --top 1", &csv(two_bells()))["peaks"], json!([tall]));
    assert_eq!(json("find --noise 1000", &csv(two_bells()))["peaks"], json!([]));
}

#[test]
fn find_by_hand() {
    let y = "0 3 1 5 5 0 -4 -2 -6 4 2 4 0";
    for (flags, values, expected) in [
        ("--all", y, json!([1, 3, 7, 9, 11])),
        ("--height 4", y, json!([3, 9, 11])),
        ("--height -3:3", y, json!([1, 7])),
        ("--height :-1e-3", y, json!([7])),
        ("--threshold 2", y, json!([1, 7, 9, 11])),
        ("--plateau 2", y, json!([3])),
        ("--distance 3", y, json!([3, 9])),
        ("--prominence 3", y, json!([3, 9])),
        ("--prominence 3 --ties shared", y, json!([3, 9, 11])),
        ("--prominence 4 --wlen 3", "0 4 5 4 0", json!([])),
        ("--width 3", "0 1 2 1 0", json!([])),
        ("--width 3 --relative-height 1", "0 1 2 1 0", json!([2])),
        ("--all --valleys", y, json!([2, 6, 8, 10])),
        ("--all --edges", "5 1 2 1", json!([0, 2])),
        ("--all --wrap", "3 1 0 1 2", json!([0])),
        ("--all --major", "0 90 0 1 0 91 0 2 0 92 0 1 0 93 0", json!([1, 5, 9, 13])),
        ("--all", "0 NaN 1 0", json!([2])),
    ] {
        let found = json(&format!("find {flags}"), &column(values));
        assert_eq!(pluck(&found["peaks"], "index"), expected, "{flags}");
    }
}

#[test]
fn find_measures_in_x_units() {
    assert_eq!(json("find --all", "0,0\n1,2\n10,0\n")["peaks"][0]["width"], 5.0);
}

#[test]
fn find_takes_several_columns() {
    let file = "t,a,b\n0,0,0\n1,5,NA\n2,0,0\n3,0,7\n4,0,0\n";
    let found = json("find --all -y a -y B", file);
    assert_eq!(pluck(&found["peaks"], "column"), json!(["a", "b"]));
    assert_eq!(pluck(&found["peaks"], "index"), json!([1, 3]));
    assert_eq!(json("find --all -y 2,3", file), found);
    assert!(run("find - -y a,b --curve -", file).ok().out.starts_with("x,y,fit,y_2,fit_2\n"));
    run("fit - -y a,b", file).fails(2, "only `find`, `baseline`, `decompose` and `read`");
}

#[test]
fn no_peak_is_no_failure() {
    for values in ["1 2 3", "0 0 0 0 0 0 0 0 0 0", "7"] {
        assert_eq!(json("find", &column(values))["peaks"], json!([]));
        assert!(run("find - --height 0 --plot -", &column(values)).ok().out.starts_with("0 peaks"));
    }
}

#[test]
fn white_noise_has_no_peak() {
    // The sum of four uniform values is close to Gaussian.
    for (samples, runs) in [(1000, 40), (10_000, 20)] {
        let is_quiet = |seed: &u64| {
            let mut noise = noise(*seed);
            let file = csv((0..samples).map(|i| (f64::from(i), noise.by_ref().take(4).sum())));
            json("find", &file)["peaks"] == json!([])
        };
        let quiet = (0..runs).filter(is_quiet).count();
        assert!(quiet as f64 >= 0.95 * runs as f64, "{quiet} of {runs} runs of {samples}");
    }
}

#[test]
fn fit_gives_the_papers_example() {
    let y = column("2 2 -7 3 -5");
    assert_near(&json("fit --sections 2", &y)["sse"], 50.0, 1e-9);
    let curve = run("fit - --sections 2 --curve -", &y).ok().out;
    assert_eq!(curve, "x,y,fit\n0,2,2\n1,2,2\n2,-7,-2\n3,3,-2\n4,-5,-5\n");
}

#[test]
fn fit_chooses_its_sections_in_four_ways() {
    let file = csv(two_bells());
    for flags in ["", "--sections 4", "--penalty 100", "--f-test 0.001"] {
        let turns = &json(&format!("fit {flags}"), &file)["turning_points"];
        assert_eq!(pluck(turns, "kind"), json!(["peak", "valley", "peak"]), "{flags}");
    }
    let chosen = json("fit", &file);
    assert_eq!(json(&format!("fit --penalty {}", chosen["penalty"]), &file)["sse"], chosen["sse"]);
}

#[test]
fn fit_takes_a_direction_and_weights() {
    for (flags, sse) in [("", 2.0), ("--first falling", 0.0), ("--first best", 0.0)] {
        assert_near(&json(&format!("fit --sections 1 {flags}"), "3\n2\n1\n")["sse"], sse, 1e-12);
    }
    let curve = run("fit - --sections 1 --weights w --curve -", "x,y,w\n0,4,3\n1,0,1\n").ok().out;
    assert_eq!(curve, "x,y,fit\n0,4,3\n1,0,3\n");
}

#[test]
fn segment_by_count_or_by_scale() {
    let y = column("0 1 2 1.5 3 4 2 0");
    for flags in ["--segments 2", "--scale 1", "--compare 3"] {
        let found = json(&format!("segment {flags}"), &y);
        assert_eq!((&found["breakpoints"], &found["error"]), (&json!([0, 5, 7]), &json!(0.25)));
    }
    let errors = run("segment - --compare 99 --format csv", &y).ok().out;
    assert_eq!(errors, "segments,error\n1,2\n2,0.25\n3,0.25\n4,0\n");
}

#[test]
fn extrema_with_each_filter() {
    let y = "0 0 5 0 0 2 4 5 4 2 2";
    for (flags, values, expected) in [
        ("", y, json!([2, 3, 7])),
        ("--window 5 --sharp 3", y, json!([2])),
        ("--window 5 --gradual 3 --only peaks", y, json!([7])),
        ("--window 5 --high 0.25", y, json!([2])),
        ("--window 5 --low 0.25 --only peaks", y, json!([7])),
        ("--window 5 --high 0.25 --unit 100", y, json!([])),
        ("--window 99", y, json!([])),
        ("--pad", "9 1 2", json!([0, 1, 2])),
        ("--pad --high 0.5 --alternate", "9 1 1.2 1.1 0 7 6", json!([0, 4, 5])),
        ("--every-sample", "1 3 3 1", json!([1, 2])),
    ] {
        let found = json(&format!("extrema {flags}"), &column(values));
        assert_eq!(pluck(&found["extrema"], "index"), expected, "{flags}");
    }
}

#[test]
fn smooth_takes_back_what_it_reports() {
    let file = csv(two_bells());
    let spline = json("smooth --df 12", &file);
    for flags in
        [format!("--lambda {}", spline["lambda"]), format!("--r-lambda {}", spline["r_lambda"])]
    {
        assert_near(&json(&format!("smooth {flags}"), &file)["df"], 12.0, 1e-6);
    }
    assert_eq!(json("smooth --gcv --keep-peaks 2", &file)["df"], json("smooth", &file)["df"]);
}

#[test]
fn smooth_warns_when_it_finds_nothing_to_remove() {
    assert!(run("smooth -", &csv(epidemic(40))).ok().err.contains("--df sets the smoothness"));
    assert_eq!(run("smooth - --df 39", &csv(epidemic(40))).ok().err, "");
}

#[test]
fn smooth_says_when_it_takes_swings_for_noise() {
    let scatter: Vec<f64> = (0..2000).map(|i| f64::from(i * i).powf(1.2).sin()).collect();
    let averaged = |width: usize| {
        csv((0..).map(f64::from).zip(scatter.windows(width).map(|window| window.iter().sum())))
    };
    assert!(run("smooth -", &averaged(6)).ok().err.contains("--gcv follows them"));
    assert!(!run("smooth - --gcv", &averaged(6)).ok().err.contains("--gcv"));
    assert!(!run("smooth -", &averaged(1)).ok().err.contains("--gcv"));
    let line = csv((0..20_000).map(f64::from).map(|x| (x, 0.3 * x)));
    assert!(!run("smooth -", &line).ok().err.contains("--gcv"));
}

#[test]
fn smooth_keeps_the_peaks_as_they_are() {
    let mut rows: Vec<(f64, f64)> = (0..100).map(f64::from).zip(noise(3)).collect();
    (rows[0].1, rows[30].1, rows[70].1) = (45.0, 300.0, -35.0);
    let file = csv(rows);
    let kept = |flags| pluck(&json(&format!("smooth --df 2 {flags}"), &file)["kept"], "index");
    assert_eq!(kept("--keep-peaks 2"), json!([30]));
    assert_eq!(kept("--keep-peaks 4 --robust"), json!([0, 30, 70]));
    assert_eq!(kept("--keep-peaks 4 --robust --flatten-ends --only peaks"), json!([30]));

    let curve = run("smooth - --df 2 --keep-peaks 2 --curve -", &file).ok().out;
    let row = |index: usize| curve.lines().nth(index + 1).unwrap().split(',').collect::<Vec<_>>();
    assert_eq!((row(30)[3], row(70)[3]), ("300", row(70)[2]));
}

#[test]
fn forecast_finds_a_peak_that_is_still_to_come() {
    for flags in ["", "--noise multiplicative", "--continuous --seed 5 --level 0.5"] {
        let forecast = json(&format!("forecast --until 10 {flags}"), &csv(epidemic(30)));
        assert_near(&forecast["location"], 22.0, 1e-3);
        assert_near(&forecast["width"], 10.0, 1e-3);
        assert_near(&forecast["amplitude"], 15000.0, 10.0);
        assert_near(&forecast["location_interval"][0], 22.0, 1.0);
        assert_eq!((&forecast["samples"], &forecast["at_horizon"]), (&json!(10), &json!(false)));
    }
}

#[test]
fn forecast_does_not_guess() {
    let growth = csv((1..20).map(f64::from).map(|day| (day, (day / 3.0).exp())));
    let table = run("forecast -", &growth).ok().out;
    assert!(table.contains("no peak in sight yet") && !table.contains("amplitude"), "{table}");
    let run = run("forecast - --horizon 40 --format json", &growth);
    assert!(run.err.contains("no peak in sight yet"));
    let forecast = run.json();
    assert_eq!((&forecast["at_horizon"], &forecast["horizon"]), (&json!(true), &json!(40.0)));
}

#[test]
fn forecast_tracks() {
    for (window, confirmed_at) in [(4, 6.0), (6, 8.0)] {
        let flags = format!("forecast --track --horizon 30 --region-window {window}");
        let forecast = json(&flags, &csv(epidemic(12)));
        assert_eq!(pluck(&forecast["track"], "location"), json!(vec![22.0; 10]));
        assert_eq!(forecast["entry"]["confirmed_at"], confirmed_at);
    }
}

#[test]
fn read_passes_on_each_layout_flag() {
    for (flags, file, last) in [
        ("--separator pipe", "1|2\n3|4\n", json!([3.0, 4.0])),
        ("--decimal comma", "1;2,500\n3;4,500\n", json!([3.0, 4.5])),
        ("--date-order mdy", "01/02/2020,1\n01/03/2020,2\n", json!(["2020-01-03", 2.0])),
        ("--no-dates", "20150227,1\n20150228,2\n", json!([20150228.0, 2.0])),
        ("--header 1 -y 20", "10,20\n1,2\n3,4\n", json!([3.0, 4.0])),
        ("--skip 1 --last-line 3", "9,9,9\n1,2\n3,4\n5,6\n", json!([3.0, 4.0])),
        ("--no-x -y 2 --encoding utf-8", "5,2\n6,4\n", json!([1.0, 4.0])),
        ("-x 2 -y 1 --missing -1", "5,2\n-1,4\n", json!([4.0, null])),
    ] {
        let read = json(&format!("read {flags}"), file);
        assert_eq!((&read["rows"], &read["last"]), (&json!(2), &last), "{flags}");
    }
}

#[test]
fn every_command_has_help_with_an_example() {
    for command in COMMANDS.iter().chain(&["completions"]) {
        let name = command.split(' ').next().unwrap();
        let help = run(&format!("{name} --help"), "").ok().out;
        assert!(help.split("Examples:").nth(1).unwrap().contains(&format!("peakkit {name} ")));
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&format!("completions {shell}"), "").ok().out.contains("keep-peaks"));
    }
}
