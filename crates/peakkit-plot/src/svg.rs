//! Writes a scene as SVG.

use std::fmt::{self, Display, Formatter};

use crate::{
    Ink,
    scale::Point,
    scene::{Anchor, DASH, RING, Scene, Shape, Stroke, TINT, Text},
};

pub(crate) fn write(scene: &Scene) -> String {
    Document(scene).to_string()
}

struct Document<'a>(&'a Scene);

impl Display for Document<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Scene { width, height, shapes } = self.0;
        write!(f, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
        write!(f, r#"viewBox="0 0 {width} {height}" fill="{}" "#, Hex(Ink::Black))?;
        writeln!(f, r#"font-family="Arimo, 'Liberation Sans', Arial, Helvetica, sans-serif">"#)?;
        writeln!(f, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
        for shape in shapes {
            match shape {
                Shape::Lines { lines, stroke } if !lines.is_empty() => path(f, lines, stroke)?,
                Shape::Tint { outlines, ink } if !outlines.is_empty() => {
                    let (ink, steps) = (Hex(*ink), Steps(outlines));
                    writeln!(f, r#"<path fill="{ink}" fill-opacity="{TINT}" d="{steps}"/>"#)?;
                }
                Shape::Discs { centres, radius, ink, hollow } if !centres.is_empty() => {
                    let ink = Hex(*ink);
                    let radius = if *hollow {
                        writeln!(f, r#"<g fill="white" stroke="{ink}" stroke-width="{RING}">"#)?;
                        radius - RING / 2.0
                    } else {
                        writeln!(f, r#"<g fill="{ink}">"#)?;
                        *radius
                    };
                    for Point { x, y } in centres {
                        writeln!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#)?;
                    }
                    writeln!(f, "</g>")?;
                }
                Shape::Text(line) if !line.text.is_empty() => text(f, line)?,
                _ => {}
            }
        }
        writeln!(f, "</svg>")
    }
}

fn path(f: &mut Formatter<'_>, lines: &[Vec<Point>], stroke: &Stroke) -> fmt::Result {
    let Stroke { ink, width, opacity, dashed } = *stroke;
    write!(f, r#"<path fill="none" stroke="{}" stroke-width="{width:.2}" "#, Hex(ink))?;
    if opacity < 1.0 {
        write!(f, r#"stroke-opacity="{opacity}" "#)?;
    }
    if dashed {
        write!(f, r#"stroke-dasharray="{} {}" "#, DASH[0], DASH[1])?;
    }
    writeln!(f, r#"stroke-linejoin="round" d="{}"/>"#, Steps(lines))
}

fn text(f: &mut Formatter<'_>, line: &Text) -> fmt::Result {
    let Text { text, at: Point { x, y }, size, anchor, turned } = line;
    write!(f, r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}""#)?;
    match anchor {
        Anchor::Start => {}
        Anchor::Middle => write!(f, r#" text-anchor="middle""#)?,
        Anchor::End => write!(f, r#" text-anchor="end""#)?,
    }
    if *turned {
        write!(f, r#" transform="rotate(-90 {x:.1} {y:.1})""#)?;
    }
    let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(f, ">{escaped}</text>")
}

/// The `d` attribute of a path.
struct Steps<'a>(&'a [Vec<Point>]);

impl Display for Steps<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for line in self.0 {
            for (i, Point { x, y }) in line.iter().enumerate() {
                write!(f, "{}{x:.2},{y:.2}", if i == 0 { 'M' } else { ' ' })?;
            }
        }
        Ok(())
    }
}

struct Hex(Ink);

impl Display for Hex {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0.rgb();
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}
