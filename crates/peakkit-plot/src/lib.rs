//! Plots of long series with their peaks marked, as SVG, PNG or terminal text.
//!
//! A [`Figure`] is a stack of [`Plot`]s. A plot has two [`Axis`]es and any number of [`Layer`]s,
//! drawn in order:
//!
//! | Layer | Shows |
//! |---|---|
//! | [`Layer::line`], [`Layer::dots`] | data or a fitted curve |
//! | [`Layer::band`] | the area between two curves |
//! | [`Layer::marks`] | peaks and valleys, labelled where there is room |
//! | [`Layer::spans`] | shaded stretches of x |
//! | [`Layer::vertical`], [`Layer::horizontal`] | a guide line |
//!
//! A curve is reduced to the first, lowest, highest and last sample of each column of pixels, so
//! the size of a picture does not grow with the data and no spike is lost. Text is never markup or
//! a control code, whatever it holds.
//!
//! # Example
//!
//! ```
//! use peakkit_plot::{Axis, Figure, Ink, Layer, Mark, Plot};
//!
//! let x: Vec<f64> = (0..500).map(|i| f64::from(i) / 50.0).collect();
//! let y: Vec<f64> = x.iter().map(|x| (-(x - 4.0) * (x - 4.0)).exp()).collect();
//! let plot = Plot::new()
//!     .title("One peak")
//!     .x_axis(Axis::new("time (min)"))
//!     .layer(Layer::line(&x, &y).ink(Ink::Blue))
//!     .layer(Layer::marks([Mark::above(4.0, 1.0).label("4.00")]).ink(Ink::Red));
//! let figure = Figure::new().plot(plot);
//!
//! assert!(figure.to_png()?.starts_with(b"\x89PNG"));
//! println!("{}", figure.to_text(80, 20)?);
//! # Ok::<(), peakkit_plot::Error>(())
//! ```

mod axis;
mod draw;
mod error;
mod figure;
mod font;
mod frame;
mod ink;
mod labels;
mod layer;
mod plot;
mod png;
mod scale;
mod scene;
mod svg;
mod terminal;
mod text;
mod thin;
mod ticks;

pub use axis::Axis;
pub use error::Error;
pub use figure::Figure;
pub use ink::Ink;
pub use layer::{Layer, Mark};
pub use plot::Plot;
pub use text::printable;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
