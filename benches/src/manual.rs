//! Runs the Rust examples of the manual. They live outside every published crate.

#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/architecture.md")]
struct Architecture;

#[doc = include_str!("../../docs/coming-from-scipy.md")]
struct ComingFromScipy;

#[doc = include_str!("../../docs/command-line.md")]
struct CommandLine;

#[doc = include_str!("../../docs/compatibility.md")]
struct Compatibility;

#[doc = include_str!("../../docs/guide.md")]
struct Guide;

#[doc = include_str!("../../docs/input-formats.md")]
struct InputFormats;

#[doc = include_str!("../../docs/methods/isotonic.md")]
struct Isotonic;

#[doc = include_str!("../../docs/methods/ladpeak.md")]
struct Ladpeak;

#[doc = include_str!("../../docs/methods/mms.md")]
struct Mms;

#[doc = include_str!("../../docs/methods/peakfind.md")]
struct Peakfind;

#[doc = include_str!("../../docs/methods/pwmono.md")]
struct Pwmono;

#[doc = include_str!("../../docs/methods/scalelabel.md")]
struct Scalelabel;

#[doc = include_str!("../../docs/methods/smoothspline.md")]
struct Smoothspline;

#[doc = include_str!("../../docs/performance.md")]
struct Performance;

#[doc = include_str!("../../docs/accuracy.md")]
struct Accuracy;

#[doc = include_str!("../../docs/python.md")]
struct Python;

#[doc = include_str!("../../docs/methods/beats.md")]
struct Beats;

#[doc = include_str!("../../docs/methods/peakshape.md")]
struct Peakshape;
