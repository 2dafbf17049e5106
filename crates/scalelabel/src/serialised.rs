//! The stored form of a labelling, which is its samples.

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Checking stored labels would cost as much as making them again.
#[derive(Serialize, Deserialize)]
struct Labelling<'a> {
    y: Cow<'a, [f64]>,
}

impl Serialize for crate::Labelling<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Labelling { y: self.scan.y().into() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for crate::Labelling<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Labelling { y } = Labelling::deserialize(deserializer)?;
        crate::label(&y).map(crate::Labelling::into_owned).map_err(de::Error::custom)
    }
}
