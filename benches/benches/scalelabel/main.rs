//! Scale labelling beside gudhi and SciPy, and the ECG experiment of Lemire, Brooks and Yan.

use peakkit_benches::{Check, Contest, Data, Input, Peer, Result, Signal, Suite, Table, data};
use real_data::top_down;
use scalelabel::{
    Kind, Label, Labeller, Labelling, Segmentation, label, omafe_of_segments, segment,
};

const N: usize = 1_000_000;
/// The samples that a sound card or a file reader might deliver at once.
const SLICE: usize = 4096;
/// The paper expects five segments in each of 14 beats.
const ECG_SEGMENTS: usize = 70;

fn ecg() -> Result<Vec<f64>> {
    data::column(data::shared("clean/ecg_mitdb_100.csv")?, "mlii")
}

fn papers_ecg() -> Result<Vec<f64>> {
    Ok(ecg()?[..4000].to_vec())
}

fn sorted_scales(labels: impl IntoIterator<Item = Label>, kind: Kind) -> Vec<f64> {
    let of_kind = labels.into_iter().filter(|label| label.kind() == kind);
    let mut scales: Vec<f64> = of_kind.map(|label| label.scale()).collect();
    scales.sort_by(f64::total_cmp);
    scales
}

fn gudhi() -> Peer {
    Peer::driver("gudhi", "scalelabel.py", "gudhi_persistence", Check::Equal)
}

/// Labels both kinds, and compares one.
fn labelling(task: &str, input: Input, kind: Kind) -> Contest {
    let scales = move |found: Labelling<'_>, _: &Data| sorted_scales(found.labels(), kind);
    Contest::new(task, input, |data| label(&data.y).expect("the data are finite"), scales)
}

/// Hands each sample to a labeller, and `keep`s something of its labels.
fn by_sample<T>(y: &[f64], keep: impl Fn(&mut Vec<T>, &[Label])) -> Vec<T> {
    let (mut labeller, mut kept) = (Labeller::new(), Vec::new());
    for &value in y {
        keep(&mut kept, labeller.push(value).expect("the data are finite"));
    }
    keep(&mut kept, &labeller.finish());
    kept
}

fn by_slice<T>(y: &[f64], keep: impl Fn(&mut Vec<T>, &[Label])) -> Vec<T> {
    let (mut labeller, mut kept) = (Labeller::new(), Vec::new());
    for slice in y.chunks(SLICE) {
        keep(&mut kept, labeller.push_slice(slice).expect("the data are finite"));
    }
    keep(&mut kept, &labeller.finish());
    kept
}

/// Keeps as many bytes as gudhi returns: the scale of each valley, and a zero for each peak.
fn keep_scales(scales: &mut Vec<f64>, labels: &[Label]) {
    let is_valley = |label: &Label| f64::from(u8::from(label.kind() == Kind::Valley));
    scales.extend(labels.iter().map(|label| is_valley(label) * label.scale()));
}

/// Whole labels take five times the memory of gudhi's answer, so each stream is timed both ways.
fn streams() -> [Contest; 4] {
    let noise = || Input::signal(Signal::Noise, N);
    let whole = |task: &str, run: fn(&Data) -> Vec<Label>| {
        Contest::new(task, noise(), run, |labels, _| sorted_scales(labels, Kind::Valley))
    };
    let scales = |task: &str, run: fn(&Data) -> Vec<f64>| {
        Contest::new(format!("{task}, keeping only scales"), noise(), run, |mut scales, _| {
            scales.retain(|&scale| scale > 0.0);
            scales.sort_by(f64::total_cmp);
            scales
        })
    };
    let (single, sliced) = ("label a stream", format!("label a stream in slices of {SLICE}"));
    [
        whole(single, |data| by_sample(&data.y, Vec::extend_from_slice)),
        scales(single, |data| by_sample(&data.y, keep_scales)),
        whole(&sliced, |data| by_slice(&data.y, Vec::extend_from_slice)),
        scales(&sliced, |data| by_slice(&data.y, keep_scales)),
    ]
}

fn segmenting(input: Input) -> Contest {
    let ours = |data: &Data| segment(&data.y, ECG_SEGMENTS).expect("the data are finite");
    let theirs = |data: &Data| top_down::breakpoints(&data.y, ECG_SEGMENTS);
    let error = |breakpoints: Vec<usize>, data: &Data| {
        vec![omafe_of_segments(&data.y, &breakpoints).expect("the breakpoints are in order")]
    };
    let our_error =
        move |found: Segmentation, data: &Data| error(found.breakpoints().to_vec(), data);
    Contest::new(format!("{ECG_SEGMENTS} segments"), input, ours, our_error).peer(Peer::rust(
        "top-down linear spline",
        theirs,
        error,
        Check::NoWorse(0.0),
    ))
}

fn error_against_segments() -> Result<Table> {
    let y = papers_ecg()?;
    let labelling = label(&y)?;
    let mut table = Table::new(&["K", "Scale-based", "Top-down", "Top-down, K after joining"]);
    let splines: Vec<_> = (1..=400).map(|pieces| top_down::breakpoints(&y, pieces)).collect();
    for segments in (10..=100).step_by(10) {
        let mut best_within = f64::INFINITY;
        for spline in splines.iter().filter(|spline| spline.len() <= segments + 1) {
            best_within = best_within.min(omafe_of_segments(&y, spline)?);
        }
        let ours = labelling.segment(segments)?.error();
        let errors = [ours, omafe_of_segments(&y, &splines[segments - 1])?, best_within];
        let [ours, top_down, joined] = errors.map(|error| format!("{error:.4}"));
        table.row(&[&segments, &ours, &top_down, &joined]);
    }
    table.note(
        "The largest distance in mV between the data and K monotonic segments, on the first 4000 \
         samples (14 beats) of record 100 of the MIT-BIH Arrhythmia Database (Moody and Mark, \
         PhysioNet). The paper's baseline is a top-down linear spline of K pieces; the last column \
         is the best spline of up to 400 pieces that joins into at most K segments. The paper gives \
         only a plot, in which its method is the more accurate and levels off between K = 50 and 70.",
    );
    Ok(table)
}

fn main() -> Result<()> {
    let mut suite = Suite::new("scalelabel");
    let noise = || Input::signal(Signal::Noise, N);
    let label_all = |input| labelling("label", input, Kind::Valley).peer(gudhi());
    suite.contest(label_all(noise()).growth().headline("the scale of every peak and valley"));
    for signal in Signal::ZIGZAGS {
        suite.contest(label_all(Input::signal(signal, N)).growth());
    }
    suite.contest(label_all(Input::signal(Signal::RandomWalk, N)));
    suite.contest(label_all(Input::series("ECG", ecg)));

    let scipy = Peer::driver("SciPy", "scalelabel.py", "scipy_prominences", Check::Equal);
    suite.contest(labelling("label, as prominence", noise(), Kind::Peak).peer(scipy));
    for contest in streams() {
        suite.contest(contest.peer(gudhi()));
    }

    suite.contest(segmenting(Input::series("4000 samples of ECG", papers_ecg)));
    suite.study(
        "the error on an ECG for each number of segments (Figure 1 of Lemire et al.)",
        error_against_segments,
    );
    suite.main()
}
