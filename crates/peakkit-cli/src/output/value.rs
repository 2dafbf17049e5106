//! The values that a command reports.

use peakkit_io::Scale;

use crate::input::{Data, Ruler};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Null,
    Flag(bool),
    Count(usize),
    Number(f64),
    /// A position, which may be a date.
    X(f64, Ruler),
    /// A level of the data.
    Y(f64, Ruler),
    /// One of this program's own words.
    Word(&'static str),
    /// Text that may come from the file.
    Text(String),
    List(Vec<Value>),
    /// A list of two in JSON. In CSV each is a column, whose key ends in its name.
    Pair(Box<[(&'static str, Value); 2]>),
    Object(Vec<(&'static str, Value)>),
    Json(serde_json::Value),
}

impl Value {
    pub(crate) fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    pub(crate) fn pair([a, b]: [&'static str; 2], [first, second]: [Self; 2]) -> Self {
        Self::Pair(Box::new([(a, first), (b, second)]))
    }

    /// The finite number that this is, unless it is a date.
    pub(crate) fn number(&self) -> Option<f64> {
        match *self {
            Self::X(_, ruler) if ruler.scale != Scale::Number => None,
            Self::Number(value) | Self::X(value, _) | Self::Y(value, _) => {
                value.is_finite().then_some(value)
            }
            _ => None,
        }
    }

    /// The date or time that this is, in ISO 8601.
    pub(crate) fn date(&self) -> Option<String> {
        match *self {
            Self::X(x, Ruler { scale, .. }) if scale != Scale::Number && x.is_finite() => {
                Some(scale.format(x))
            }
            _ => None,
        }
    }
}

impl Data<'_> {
    pub(crate) const fn x_value(&self, x: f64) -> Value {
        Value::X(x, self.ruler)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&serde_json::Value> for Value {
    fn from(json: &serde_json::Value) -> Self {
        match (json, json.as_u64().and_then(|count| count.try_into().ok())) {
            (_, Some(count)) => Self::Count(count),
            (serde_json::Value::Null, _) => Self::Null,
            (serde_json::Value::Bool(flag), _) => Self::Flag(*flag),
            (serde_json::Value::String(text), _) => Self::Text(text.clone()),
            _ => Self::Json(json.clone()),
        }
    }
}

impl From<peakkit_core::Kind> for Value {
    fn from(kind: peakkit_core::Kind) -> Self {
        Self::Word(if kind == peakkit_core::Kind::Peak { "peak" } else { "valley" })
    }
}

impl From<peakkit_core::Direction> for Value {
    fn from(direction: peakkit_core::Direction) -> Self {
        Self::Word(if direction == peakkit_core::Direction::Rising { "rising" } else { "falling" })
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}
