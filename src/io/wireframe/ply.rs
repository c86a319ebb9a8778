//! PLY, as text or binary: its vertices, its faces and its edges.

use super::surface::{Surface, check_count};
use super::text::{as_text, number};
use crate::io::{Result, quoted, refuse};
use glam::DVec3;

const END_OF_HEADER: &[u8] = b"end_header";

#[derive(Clone, Copy)]
enum Scalar {
    /// With its size in bytes.
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

struct Property {
    name: String,
    /// That of its count, if it is a list.
    count: Option<Scalar>,
    item: Scalar,
}

struct Element {
    name: String,
    count: usize,
    properties: Vec<Property>,
}

/// What is left of the file after its header.
enum Body<'a> {
    Text(std::str::SplitWhitespace<'a>),
    Binary { bytes: &'a [u8], is_big_endian: bool },
}

impl Body<'_> {
    fn value(&mut self, scalar: Scalar) -> Result<f64> {
        let (Scalar::Signed(size) | Scalar::Unsigned(size) | Scalar::Float(size)) = scalar;
        let (bytes, is_big_endian) = match self {
            Self::Text(words) => {
                return words.next().map_or_else(|| refuse("it is cut short"), |word| number(Some(word)));
            }
            Self::Binary { bytes, is_big_endian } => (bytes.split_off(..size), *is_big_endian),
        };
        let Some(bytes) = bytes else { return refuse("it is cut short") };
        let shift_in = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if is_big_endian { bytes.iter().fold(0, shift_in) } else { bytes.iter().rev().fold(0, shift_in) };
        Ok(match scalar {
            Scalar::Unsigned(_) => bits as f64,
            Scalar::Signed(_) => ((bits as i64) << (64 - 8 * size) >> (64 - 8 * size)) as f64,
            Scalar::Float(4) => f32::from_bits(bits as u32).into(),
            Scalar::Float(_) => f64::from_bits(bits),
        })
    }

    fn values(&mut self, property: &Property) -> Result<Vec<f64>> {
        let count = property.count.map_or(Ok(1.0), |scalar| self.value(scalar))? as usize;
        check_count(count)?;
        (0..count).map(|_| self.value(property.item)).collect()
    }
}

fn scalar(name: &str) -> Result<Scalar> {
    Ok(match name {
        "char" | "int8" => Scalar::Signed(1),
        "short" | "int16" => Scalar::Signed(2),
        "int" | "int32" => Scalar::Signed(4),
        "uchar" | "uint8" => Scalar::Unsigned(1),
        "ushort" | "uint16" => Scalar::Unsigned(2),
        "uint" | "uint32" => Scalar::Unsigned(4),
        "float" | "float32" => Scalar::Float(4),
        "double" | "float64" => Scalar::Float(8),
        _ => return refuse(format!("its header has the unknown type {}", quoted(name))),
    })
}

/// The format's name, and the elements.
fn header(text: &str) -> Result<(String, Vec<Element>)> {
    let (mut format, mut elements) = (String::new(), Vec::<Element>::new());
    for line in text.to_lowercase().lines() {
        let property = match Vec::from_iter(line.split_whitespace())[..] {
            ["format", name, ..] => {
                format = name.into();
                continue;
            }
            ["element", name, count] => {
                elements.push(Element { name: name.into(), count: number(Some(count))?, properties: Vec::new() });
                continue;
            }
            ["property", "list", count, item, name] => {
                Property { name: name.into(), count: Some(scalar(count)?), item: scalar(item)? }
            }
            ["property", item, name] => Property { name: name.into(), count: None, item: scalar(item)? },
            _ => continue,
        };
        if let Some(element) = elements.last_mut() {
            element.properties.push(property);
        }
    }
    Ok((format, elements))
}

pub(super) fn read(bytes: &[u8]) -> Result<Surface> {
    let text = as_text(bytes, encoding_rs::UTF_8)
        .filter(|text| text.lines().take(20).any(|line| line.starts_with("format ascii")));
    let bytes = text.as_ref().map_or(bytes, |text| text.as_bytes());
    let end = bytes.windows(END_OF_HEADER.len()).position(|window| window == END_OF_HEADER);
    let Some(end) = end.filter(|_| bytes.trim_ascii_start().starts_with(b"ply")) else {
        return refuse("it has no PLY header, from \"ply\" to \"end_header\"");
    };
    let (format, elements) = header(&String::from_utf8_lossy(&bytes[..end]))?;
    let bytes = bytes[end..].splitn(2, |&byte| byte == b'\n').nth(1).unwrap_or_default();
    let body = match format.as_str() {
        "ascii" => Body::Text(std::str::from_utf8(bytes).unwrap_or_default().split_whitespace()),
        "binary_little_endian" => Body::Binary { bytes, is_big_endian: false },
        "binary_big_endian" => Body::Binary { bytes, is_big_endian: true },
        _ => return refuse(format!("its header has the unknown format {}", quoted(&format))),
    };
    surface(&elements, body)
}

fn surface(elements: &[Element], mut body: Body) -> Result<Surface> {
    /// Beyond this, four bytes hold a coordinate to worse than a hundredth.
    const COARSE: f64 = 1e5;
    let (mut surface, mut vertices, mut is_coarse) = (Surface::default(), Vec::new(), false);
    for Element { name, count, properties } in elements.iter().filter(|element| !element.properties.is_empty()) {
        let wanted: &[&str] = match name.as_str() {
            "vertex" => &["x", "y", "z"],
            "face" => &["vertex_ind"],
            "edge" => &["vertex1", "vertex2"],
            _ => &[],
        };
        let place = |wanted: &&str| {
            properties.iter().position(|own| own.name == *wanted || (wanted.len() > 1 && own.name.starts_with(wanted)))
        };
        let Some(places) = wanted.iter().map(place).collect::<Option<Vec<usize>>>() else {
            return refuse(format!("each {name} must have {}", wanted.join(", ").replace("_ind", "_indices")));
        };
        for _ in 0..*count {
            let values = properties.iter().map(|property| body.values(property)).collect::<Result<Vec<_>>>()?;
            let values = Vec::from_iter(places.iter().flat_map(|&place| &values[place]).copied());
            match (name.as_str(), &values[..]) {
                ("vertex", &[x, y, z]) => {
                    vertices.push(DVec3::new(x, y, z));
                    check_count(vertices.len())?;
                    is_coarse |= matches!((&body, properties[places[0]].item), (Body::Binary { .. }, Scalar::Float(4)))
                        && x.abs().max(y.abs()) > COARSE;
                }
                ("face", _) => surface.add_face(&corners(&values, &vertices)?)?,
                ("edge", _) => surface.add_line(&corners(&values, &vertices)?)?,
                _ => {}
            }
        }
    }
    surface.warnings.extend(
        is_coarse.then(|| "it holds map-grid coordinates in four bytes each, so they may be half a metre out".into()),
    );
    Ok(surface)
}

fn corners(indices: &[f64], vertices: &[DVec3]) -> Result<Vec<DVec3>> {
    let corner = |&index: &f64| match vertices.get(index as usize).filter(|_| index >= 0.0 && index.fract() == 0.0) {
        Some(&at) => Ok(at),
        None => refuse(format!("it names vertex {index}, counting from 0, but there are {}", vertices.len())),
    };
    indices.iter().map(corner).collect()
}
