//! Where a picture goes, and how large it is.

use std::{env, path::PathBuf, str::FromStr};

use peakkit_plot::{Figure, Plot};
use terminal_size::{Height, Width, terminal_size};

use crate::failure::{Failure, Result};

#[derive(Clone, Debug)]
pub(super) enum Canvas {
    Svg(PathBuf),
    Png(PathBuf),
    Terminal,
}

impl TryFrom<PathBuf> for Canvas {
    type Error = &'static str;

    fn try_from(path: PathBuf) -> std::result::Result<Self, Self::Error> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "svg" => Ok(Self::Svg(path)),
            Some(extension) if extension == "png" => Ok(Self::Png(path)),
            _ if path.as_os_str() == "-" => Ok(Self::Terminal),
            _ => Err("the name must end in .svg or .png, or be - for the terminal"),
        }
    }
}

/// In pixels, or in characters for the terminal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    width: usize,
    height: usize,
}

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let parse = || {
            let (width, height) = text.split_once(['x', 'X'])?;
            Some(Self { width: width.parse().ok()?, height: height.parse().ok()? })
        };
        parse().ok_or("expected a width and a height, such as 900x420")
    }
}

impl Canvas {
    /// The content of the file, or coloured text for the terminal.
    pub(super) fn draw(&self, plots: Vec<Plot<'_>>, size: Option<Size>) -> Result<Vec<u8>> {
        let count = plots.len();
        let mut figure = plots.into_iter().fold(Figure::new(), Figure::plot);
        if let Some(size) = size {
            figure = figure.width(size.width).height(size.height);
        }
        let drawn = match self {
            Self::Svg(_) => figure.to_svg().map(String::into_bytes),
            Self::Png(_) => figure.to_png(),
            Self::Terminal => {
                let Size { width, height } = size.unwrap_or_else(|| fitting_terminal(count));
                figure.to_ansi(width, height).map(String::into_bytes)
            }
        };
        drawn.map_err(|error| match error {
            peakkit_plot::Error::Size { .. } => {
                Failure::usage(format_args!("{error}; set it with --plot-size"))
            }
            _ => Failure::at("cannot draw the picture", error),
        })
    }
}

fn fitting_terminal(plots: usize) -> Size {
    let (columns, rows) = match terminal_size() {
        Some((Width(columns), Height(rows))) => (usize::from(columns), usize::from(rows)),
        None => (env::var("COLUMNS").ok().and_then(|text| text.parse().ok()).unwrap_or(80), 24),
    };
    Size {
        width: columns.clamp(40, 160),
        height: rows.saturating_sub(4).clamp(14 * plots, 24 * plots),
    }
}
