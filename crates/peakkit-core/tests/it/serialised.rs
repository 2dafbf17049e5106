use peakkit_core::{Direction, Extremum, Kind};
use serde::Deserialize;
use serde::de::value::{Error, SeqAccessDeserializer};
use serde::de::{DeserializeSeed, IntoDeserializer, SeqAccess};
use serde_json::{Value, from_str, to_value};

#[test]
fn version_1_opens_whole() {
    let text = include_str!("../fixtures/v1/extrema.json");
    let extrema = [Extremum::new(Kind::Peak, 2, 3, 0.1), Extremum::new(Kind::Valley, 5, 5, -4.0)];
    assert_eq!(from_str::<[Extremum; 2]>(text).unwrap(), extrema);
    assert_eq!(to_value(extrema).unwrap(), from_str::<Value>(text).unwrap());

    let text = include_str!("../fixtures/v1/directions.json");
    let directions = [Direction::Rising, Direction::Falling];
    assert_eq!(from_str::<[Direction; 2]>(text).unwrap(), directions);
    assert_eq!(to_value(directions).unwrap(), from_str::<Value>(text).unwrap());
}

#[test]
fn a_backward_run_is_refused() {
    let error = from_str::<Extremum>(r#"{"first": 3, "last": 2, "kind": "peak", "value": 1}"#);
    assert!(error.unwrap_err().to_string().contains("first sample, 3, is after its last, 2"));
}

/// The fields of a peak whose value is NaN, which binary formats can hold and JSON cannot.
struct PeakOfNan(usize);

impl<'de> SeqAccess<'de> for PeakOfNan {
    type Error = Error;

    fn next_element_seed<T>(&mut self, seed: T) -> Result<Option<T::Value>, Error>
    where
        T: DeserializeSeed<'de>,
    {
        self.0 += 1;
        match self.0 {
            1 | 2 => seed.deserialize(7_usize.into_deserializer()).map(Some),
            3 => seed.deserialize("peak".into_deserializer()).map(Some),
            _ => seed.deserialize(f64::NAN.into_deserializer()).map(Some),
        }
    }
}

#[test]
fn nan_is_refused() {
    let error = Extremum::deserialize(SeqAccessDeserializer::new(PeakOfNan(0))).unwrap_err();
    assert_eq!(error.to_string(), "the value of the peak at 7 is NaN");
}
