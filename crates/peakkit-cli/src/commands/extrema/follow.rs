//! `peakkit extrema --follow`: a stream of any length, in constant memory.

use mms::Detection;
use peakkit_io::Scale;

use super::{flags::Extrema, history::History, report::columns};
use crate::{
    console::{Console, counted},
    failure::{Failure, Result, at_sample},
    input::{Point, Ruler},
    output::{Listing, Stream},
};

/// An extremum with its place in the stream.
struct Placed {
    point: Point,
    detection: Detection,
}

pub(super) fn run(command: &Extrema, console: &Console) -> Result {
    console.end_progress();
    let input = &command.input;
    let mut detector = command.options().detector().map_err(Failure::usage)?;
    let mut rows = input.options().follow(input.open()?).map_err(|error| input.failure(error))?;
    let early_notes = rows.account().notes().len();
    rows.account().notes().iter().for_each(|note| console.note(note));

    let scale = rows.account().x_scale();
    let x_width = if scale == Scale::Number { 0 } else { scale.format(0.0).len() };
    let mut printer = Printer {
        command,
        stream: Stream::start(command.output.format, &listing(&[]), x_width)?,
        history: History::new(command.window),
        ruler: Ruler::new(scale, &[], &[]),
        waiting: None,
    };
    let mut missing = 0;
    for row in rows.by_ref() {
        let row = row.map_err(|error| input.failure(error))?;
        let Some((x, y)) = row.x().zip(row.y()) else {
            if missing == 0 {
                console.note(format_args!("skipping missing values, from line {}", row.line()));
            }
            missing += 1;
            continue;
        };
        let certain = detector.push(y).map_err(|error| {
            let place = format!("{}: line {}", input.name(), row.line());
            at_sample(place, row.index() - missing, &error)
        })?;
        printer.history.push(row.index(), x, y);
        certain.iter().try_for_each(|&detection| printer.take(detection))?;
    }
    detector.finish().into_iter().try_for_each(|detection| printer.take(detection))?;
    printer.waiting.take().map_or(Ok(()), |last| printer.print(last))?;

    rows.account().notes().iter().skip(early_notes).for_each(|note| console.note(note));
    if missing > 0 {
        console.note(format_args!("skipped {} with a missing value", counted(missing, "row")));
    }
    Ok(())
}

fn listing(items: &[Placed]) -> Listing<'_> {
    columns(items, |placed| placed.point, |placed| &placed.detection).into()
}

struct Printer<'a> {
    command: &'a Extrema,
    stream: Stream,
    history: History,
    ruler: Ruler,
    /// With `--alternate`, the strongest of the latest extrema of one kind. It waits here and not
    /// in the detector, since the history would forget its row.
    waiting: Option<Placed>,
}

impl Printer<'_> {
    fn take(&mut self, detection: Detection) -> Result {
        let [middle, first, last] = [detection.index(), detection.first(), detection.last()]
            .map(|sample| self.history.place(sample));
        let (kind, y, ruler) = (detection.kind(), detection.value(), self.ruler);
        let point = Point {
            index: middle.row,
            first: first.row,
            last: last.row,
            kind,
            x: middle.x,
            y,
            ruler,
        };
        let placed = Placed { point, detection };
        if !self.command.alternate {
            return self.print(placed);
        }
        match self.waiting.as_ref().map(|waiting| waiting.point) {
            Some(like) if like.kind == kind && kind.sign() * y <= kind.sign() * like.y => Ok(()),
            _ => {
                let other = self.waiting.replace(placed).filter(|old| old.point.kind != kind);
                other.map_or(Ok(()), |other| self.print(other))
            }
        }
    }

    fn print(&mut self, placed: Placed) -> Result {
        if self.command.wants(&placed.detection) {
            self.stream.print(&listing(&[placed]))?;
        }
        Ok(())
    }
}
