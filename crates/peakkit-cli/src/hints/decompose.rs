//! The reasons not to trust a decomposition.

use peakshape::{Component, Decomposition};

#[derive(Clone, Copy, Debug)]
pub struct Doubt {
    pub applies_to: fn(&Decomposition) -> bool,
    pub message: &'static str,
    /// Whether the command prints it as a warning rather than a note.
    pub is_grave: bool,
}

pub const DOUBTS: [Doubt; 3] = [
    Doubt {
        applies_to: |fit| !fit.converged(),
        message: "the fit did not converge",
        is_grave: true,
    },
    Doubt {
        applies_to: |fit| fit.components().iter().any(Component::unresolved),
        message: "the data cannot tell some components apart; they are marked unresolved",
        is_grave: true,
    },
    Doubt {
        applies_to: Decomposition::leaves_structure,
        message: "the residuals are more than noise: a component is missing, or the shape is not exact",
        is_grave: false,
    },
];
