//! Scale labelling beside gudhi and SciPy, and the ECG experiment of Lemire, Brooks and Yan.

mod top_down;

use peakkit_benches::{Check, Contest, Data, Input, Peer, Result, Signal, Suite, Table, data};
use scalelabel::{
    Kind, Label, Labeller, Labelling, Segmentation, label, omafe_of_segments, segment,
};

const N: usize = 1_000_000;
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

fn streamed(data: &Data) -> Vec<Label> {
    let (mut labeller, mut labels) = (Labeller::new(), Vec::new());
    for &value in &data.y {
        labels.extend_from_slice(labeller.push(value).expect("the data are finite"));
    }
    labels.extend(labeller.finish());
    labels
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
        "OMAFE in mV on the first 4000 samples of MIT-BIH record 100. The last column is the best \
         spline of up to 400 pieces that joins into at most K segments. The paper gives a plot \
         only: its method is the more accurate, and levels off between K = 50 and 70.",
    );
    Ok(table)
}

fn main() -> Result<()> {
    let mut suite = Suite::new("scalelabel");
    let noise = || Input::signal(Signal::Noise, N);
    let label_all = |input| labelling("label", input, Kind::Valley).peer(gudhi());
    for signal in [Signal::Noise].into_iter().chain(Signal::ZIGZAGS) {
        suite.contest(label_all(Input::signal(signal, N)).growth());
    }
    suite.contest(label_all(Input::signal(Signal::RandomWalk, N)));
    suite.contest(label_all(Input::series("ECG", ecg)));

    let scipy = Peer::driver("SciPy", "scalelabel.py", "scipy_prominences", Check::Equal);
    suite.contest(labelling("label, as prominence", noise(), Kind::Peak).peer(scipy));
    let valleys = |labels, _: &Data| sorted_scales(labels, Kind::Valley);
    suite.contest(Contest::new("label a stream", noise(), streamed, valleys).peer(gudhi()));

    suite.contest(segmenting(Input::series("4000 samples of ECG", papers_ecg)));
    suite.study("Figure 1, error against the number of segments", error_against_segments);
    suite.main()
}
