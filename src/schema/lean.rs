//! JSON read into little memory: only the values of wanted keys are kept, and only so many of those.

use crate::model::limits::MAX_TRIANGLES;
use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use std::cell::Cell;

/// Many times what a scene of 200 terminals holds.
const MOST_VALUES: usize = 50_000;
/// The keys whose long lists of three numbers are read as such.
const TRIPLES: [&str; 2] = ["vertices", "triangles"];
/// The key whose long list of two numbers is read likewise, with the second number twice.
const PAIRS: &str = "lines";
/// Enough for the most triangles, even if none shares a vertex.
const MOST_TRIPLES: usize = 4 * MAX_TRIANGLES;

#[derive(Debug)]
pub(crate) enum Json {
    Null,
    Boolean,
    Number(f64),
    Text(String),
    List(Vec<Json>),
    Triples(Vec<[f64; 3]>),
    /// Keys as written, duplicates included. An unwanted key's value is null.
    Object(Vec<(String, Json)>),
}

pub(super) fn read<'de, D: Deserializer<'de>>(reader: D, is_wanted: fn(&str) -> bool) -> Result<Json, D::Error> {
    Lean { is_wanted, count: &Cell::new(0), triples: &Cell::new(0), is_in_obstacles: false }.deserialize(reader)
}

#[derive(Clone, Copy)]
struct Lean<'a> {
    is_wanted: fn(&str) -> bool,
    count: &'a Cell<usize>,
    triples: &'a Cell<usize>,
    is_in_obstacles: bool,
}

impl Lean<'_> {
    fn count_one<E: Error>(self) -> Result<(), E> {
        self.count.set(self.count.get() + 1);
        if self.count.get() > MOST_VALUES {
            Err(E::custom("far more values than fit the limit of 200 terminals"))
        } else {
            Ok(())
        }
    }
}

impl<'de> DeserializeSeed<'de> for Lean<'_> {
    type Value = Json;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<Json, D::Error> {
        self.count_one()?;
        reader.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Lean<'_> {
    type Value = Json;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_none<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, reader: D) -> Result<Json, D::Error> {
        self.deserialize(reader)
    }

    fn visit_bool<E>(self, _: bool) -> Result<Json, E> {
        Ok(Json::Boolean)
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Number(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Json, E> {
        Ok(Json::Text(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Json, A::Error> {
        std::iter::from_fn(|| items.next_element_seed(self).transpose()).collect::<Result<_, _>>().map(Json::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Json, A::Error> {
        let mut fields = Vec::new();
        while let Some(key) = entries.next_key::<String>()? {
            self.count_one()?;
            let value = if TRIPLES.iter().any(|own| key.trim().eq_ignore_ascii_case(own)) {
                entries.next_value_seed(Triples { count: self.triples, are_pairs: false })?
            } else if key.trim().eq_ignore_ascii_case(PAIRS) && self.is_in_obstacles {
                entries.next_value_seed(Triples { count: self.triples, are_pairs: true })?
            } else if (self.is_wanted)(&key) {
                entries
                    .next_value_seed(Self { is_in_obstacles: key.trim().eq_ignore_ascii_case("obstacles"), ..self })?
            } else {
                entries.next_value::<IgnoredAny>().map(|_| Json::Null)?
            };
            fields.push((key, value));
        }
        Ok(Json::Object(fields))
    }
}

/// As everywhere in a scene, it may be written as text.
#[derive(serde::Deserialize)]
#[serde(untagged, expecting = "a number")]
enum Number {
    Plain(f64),
    Text(String),
}

impl Number {
    fn value<E: Error>(self) -> Result<f64, E> {
        match self {
            Self::Plain(value) => Ok(value),
            Self::Text(text) => {
                text.trim().parse().map_err(|_| E::custom(format_args!("{} is not a number", super::quoted(&text))))
            }
        }
    }
}

struct Triples<'a> {
    /// Of the whole file.
    count: &'a Cell<usize>,
    are_pairs: bool,
}

impl<'de> DeserializeSeed<'de> for Triples<'_> {
    type Value = Json;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<Json, D::Error> {
        reader.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Triples<'_> {
    type Value = Json;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "an obstacle's list, with {} numbers in each item", if self.are_pairs { "two" } else { "three" })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Json, A::Error> {
        let mut triples = Vec::new();
        let mut next = || -> Result<Option<[f64; 3]>, A::Error> {
            Ok(match self.are_pairs {
                true => match items.next_element::<[Number; 2]>()?.map(|pair| pair.map(Number::value::<A::Error>)) {
                    Some([from, to]) => Some((from?, to?)).map(|(from, to)| [from, to, to]),
                    None => None,
                },
                false => match items.next_element::<[Number; 3]>()?.map(|triple| triple.map(Number::value::<A::Error>))
                {
                    Some([x, y, z]) => Some([x?, y?, z?]),
                    None => None,
                },
            })
        };
        while let Some(triple) = next()? {
            if self.count.replace(self.count.get() + 1) >= MOST_TRIPLES {
                return Err(A::Error::custom(format_args!("more than fits the limit of {MAX_TRIANGLES} triangles")));
            }
            triples.push(triple);
        }
        Ok(Json::Triples(triples))
    }
}
