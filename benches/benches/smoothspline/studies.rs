//! The tables that `--papers` prints.

use peakkit_benches::{Result, Table, data, significant};
use real_data::thesis;
use smoothspline::{Filtered, Kind, Options, Smoothness};

use crate::defaults::{Outcome, Recording};
use crate::sine;

const CANDIDATES: [(&str, Smoothness); 3] =
    [("default", Smoothness::Auto), ("df = 12", Smoothness::Df(12.0)), ("GCV", Smoothness::Gcv)];

pub(crate) fn kangaroo_tail() -> Result<Table> {
    let dates = data::text_column(data::shared("clean/aapl_2015.csv")?, "date")?;
    let describe = |filtered: Filtered| {
        let segments = filtered.segments().iter();
        let each =
            segments.map(|s| format!("{} {} ({:.2})", s.kind(), dates[s.index()], s.height()));
        each.collect::<Vec<_>>().join(", ")
    };
    let mut table = Table::new(&["R's lambda", "h", "Published", "Ours (deviations)"]);
    let claimed_range = [1e-2, 1e-3, 1e-5, 1e-6, 1e-9].map(|lambda| (lambda, 2.3));
    for (lambda, threshold) in [(1e-4, 2.0)].into_iter().chain(claimed_range) {
        let ours = describe(thesis::apple(lambda, threshold)?);
        table.row(&[&format!("{lambda:e}"), &threshold, &"valley 2015-08-24", &ours]);
    }
    table.note(
        "The segments that `keep_peaks` keeps in Apple's daily lows from June to September 2015 \
         (Plotly sample data), at a threshold of h standard deviations. The first row has the \
         settings of the thesis. The others test its claim that the valley stands alone for \
         lambda from 1e-9 to 1e-2.",
    );
    Ok(table)
}

pub(crate) fn table_1() -> Result<Table> {
    let mut table = Table::new(&["Series", "Method", "MSE in the kept peaks", "MSE elsewhere"]);
    table.row(&[&"published, 684 samples", &"diffusion", &"0.110", &"0.027"]);
    table.row(&[&"published, 684 samples", &"filtering", &"0", &"0.077"]);
    for (series, block) in [("NeuroKit, 681 block means", 22), ("NeuroKit, all 15000 samples", 1)] {
        let thesis::Comparison { diffusion, filtering } = thesis::compare_with_diffusion(block)?;
        for (method, errors) in [("diffusion", diffusion), ("filtering", filtering)] {
            let [peaks, rest] = [errors.peaks, errors.rest].map(|error| significant(error, 2));
            table.row(&[&series, &method, &peaks, &rest]);
        }
    }
    table.note(
        "Mean squared error (MSE) between a skin conductance recording and its smoothed form. \
         The thesis's recording is not available and it gives no formula for the diffusion. We \
         use NeuroKit's recording and 80 steps of Perona-Malik diffusion, so only the order of \
         the errors can be compared.",
    );
    Ok(table)
}

pub(crate) fn figure_12() -> Result<Table> {
    let (_, mut filtered) = thesis::eda(22)?;
    let mut table = Table::new(&["h", "Published", "Ours", "Their heights (deviations)"]);
    for (threshold, published) in
        [(1.0, ""), (1.5, ""), (2.0, "4"), (2.5, ""), (3.0, "2"), (3.5, ""), (4.0, ""), (4.5, "1")]
    {
        filtered.set_threshold(threshold)?;
        let heights: Vec<_> =
            filtered.segments().iter().map(|kept| format!("{:.1}", kept.height())).collect();
        table.row(&[&threshold, &published, &heights.len(), &heights.join(", ")]);
    }
    table.note(
        "The number of segments kept at a threshold of h standard deviations. The thesis's \
         recording is not available, so we use NeuroKit's, averaged down to the same length, \
         and only the trend can be compared.",
    );
    Ok(table)
}

pub(crate) fn exact_sine() -> Result<Table> {
    let mut table = Table::new(&["Lambda", "Largest error, n = 1e6, amplitude 1"]);
    for lambda in [1e8, 1e12, 1e16] {
        let y = sine::samples(sine::LEN, lambda);
        let spline = Options::new().smoothness(Smoothness::Lambda(lambda)).fit(&y)?;
        table.row(&[&format!("{lambda:e}"), &format!("{:.0e}", sine::error(&spline, &y))]);
    }
    table.note(
        "Far from the ends, the spline of a sine is the same sine times a known factor. The \
         table gives the largest distance from that exact answer.",
    );
    Ok(table)
}

pub(crate) fn generated_peaks() -> Result<Table> {
    let mut table =
        Table::new(&["Drift", "Smoothness", "Tops kept", "Peak area kept", "Samples smoothed"]);
    for drift in [0.3, 3.0, 20.0] {
        let counts = [3, 15, 80].into_iter().cycle().zip(0..90);
        let recordings: Vec<_> = counts.map(|(n, seed)| Recording::new(n, drift, seed)).collect();
        for (name, smoothness) in CANDIDATES {
            let outcomes = recordings.iter().map(|recording| recording.judge(smoothness));
            let outcomes = outcomes.collect::<Result<Vec<_>>>()?;
            let mean = |share: fn(&Outcome) -> f64| {
                let sum: f64 = outcomes.iter().map(share).sum();
                format!("{:.0}%", 100.0 * sum / outcomes.len() as f64)
            };
            table.row(&[
                &drift,
                &name,
                &mean(|o| o.tops),
                &mean(|o| o.area),
                &mean(|o| o.smoothed),
            ]);
        }
    }
    table.note(
        "What `keep_peaks` keeps of known peaks, 0.6 to 1 high, on slow waves of the given \
         amplitude (the drift) and noise of 0.001 to 0.1. Each row is the mean over 90 \
         recordings of 3, 15 or 80 peaks, at the default threshold. Higher is better in every \
         column.",
    );
    Ok(table)
}

pub(crate) fn eda_responses() -> Result<Table> {
    let mut table = Table::new(&["Recording", "Smoothness", "df", "Kept peaks (s)"]);
    for (name, column) in [("eda_neurokit", "eda_us"), ("eda_biosppy_10hz", "eda")] {
        let path = data::shared(&format!("clean/{name}.csv"))?;
        let (x, y) = (data::column(&path, "time_s")?, data::column(&path, column)?);
        for (candidate, smoothness) in CANDIDATES {
            let options = Options::new().x(&x).smoothness(smoothness).only(Kind::Peak);
            let filtered = options.keep_peaks(&y)?;
            let spans =
                filtered.segments().iter().map(|s| format!("{:.1}-{:.1}", s.start(), s.end()));
            let peaks = if spans.len() > 10 {
                format!("{} fragments", spans.len())
            } else {
                spans.collect::<Vec<_>>().join(", ")
            };
            table.row(&[&name, &candidate, &format!("{:.0}", filtered.spline().df()), &peaks]);
        }
    }
    table.note(
        "The time spans that `keep_peaks` keeps in two recordings of 150 s, from NeuroKit (D. \
         Makowski) and BioSPPy (Instituto de Telecomunicações), and the spline's degrees of \
         freedom (df). A real response lasts several seconds. GCV follows the responses, and so \
         leaves only fragments of noise to keep.",
    );
    Ok(table)
}
