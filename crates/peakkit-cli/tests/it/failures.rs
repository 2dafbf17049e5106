//! Bad usage exits with 2, and bad data with 1 and the place.

use crate::support::*;

#[test]
fn bad_flag_values_are_usage_errors() {
    let file = csv(epidemic(12));
    for (arguments, message) in [
        ("find - --top 0", "--top"),
        ("find - --height 5:1", "height"),
        ("find - --height NaN", "height"),
        ("find - --width a", "MIN:MAX"),
        ("find - --distance -1", "distance"),
        ("find - --noise 1 --height 2", "cannot be used with"),
        ("find - --from 50", "x runs from 1 to 12"),
        ("find - --plot out.pdf", ".svg or .png"),
        ("find - --plot - --plot-size 5x5", "--plot-size"),
        ("find - --encoding klingon", "klingon"),
        ("fit - --sections 0", "sections"),
        ("fit - --penalty -1", "penalty"),
        ("fit - --f-test 2", "level"),
        ("fit - --sections 2 --penalty 1", "cannot be used with"),
        ("segment -", "--segments"),
        ("segment - --segments 0", "segments"),
        ("segment - --scale -1", "scale"),
        ("extrema - --window 4", "odd"),
        ("extrema - --window 1 --follow", "odd"),
        ("extrema - --sharp 9", "sharpness"),
        ("extrema - --high 2", "low/high"),
        ("extrema - --unit 0", "unit"),
        ("extrema - --follow --plot -", "cannot be used with"),
        ("smooth - --lambda -1", "lambda"),
        ("smooth - --df 13", "df"),
        ("smooth - --keep-peaks -2", "threshold"),
        ("forecast - --horizon -5", "before the data"),
        ("forecast - --horizon 1e300", "too far"),
        ("forecast - --until soon", "--until"),
        ("forecast - --level 1", "level"),
        ("forecast - --track --region-window 1", "window"),
    ] {
        run(arguments, &file).fails(2, message);
    }
}

#[test]
fn a_bad_sample_is_named_by_its_line() {
    let file = "# falling, with a gap\nx,y,w\n5,1,1\n4,-2,-1\n3,NA,1\n2,3,1\n1,2,1\n";
    run("fit - --weights w", file).fails(1, "standard input: line 4: the weight is -1");
    run("smooth - --weights w", file).fails(1, "line 4: the weight is -1");
    run("forecast - --noise multiplicative", file).fails(1, "line 4: y is -2");
    run("forecast - --noise multiplicative --skip-non-positive", file).ok();
    run("fit - --weights w", "x,y,w\n0,1,1\n0,2,-1\n").fails(1, "line 3: the weight is -1");
    run("fit -", "1\n2\n1e308\n").fails(1, "line 3: y is 1e308");
    run("extrema - --follow --format json", "1\nNA\n1e308\n").fails(1, "line 3: y is 1e308");
}

#[test]
fn a_bad_file_is_a_data_error_for_every_command() {
    for command in COMMANDS {
        run(&format!("{command} no-such-file.csv"), "").fails(1, "no-such-file.csv: ");
        run(&format!("{command} -"), "").fails(1, "no data");
        run(&format!("{command} -"), "x,y\n1,2\n2,oops\n3,4\n4,5\n").fails(1, "line 3");
        run(&format!("{command} - -y sgnal"), "t,signal\n1,2\n").fails(1, "1 `t`, 2 `signal`");
    }
    run("fit - --weights w", "x,y,w\n0,1,NA\n1,NA,1\n").fails(1, "every row has a missing value");
    run("forecast -", "1\n2\n").fails(1, "at least 3");
}

#[test]
fn limits_name_the_flag_that_raises_them() {
    run("read - --max-memory 1K", &"1\n".repeat(99)).fails(1, "--max-memory");
    run("read - --max-rows 2", "1\n2\n3\n").fails(1, "--max-rows");
    run("read - --max-line-bytes 4", "1\n2\n3.00000000\n").fails(1, "--max-line-bytes");
}

#[test]
fn extreme_data_never_panic() {
    for values in ["7", "1 1", "0 1e308 -1e308 1e308 0", "0 5e-324 0 1e-308 0", "3 3 3 3 3"] {
        for command in COMMANDS {
            let run = run(&format!("{command} - --plot -"), &column(values));
            let fine = matches!(run.status, Some(0 | 1)) && !run.out.contains("NaN");
            assert!(fine, "{command} on {values}: {run:?}");
        }
    }
}
