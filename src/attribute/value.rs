//! Values. Strings and lists are ropes and maps are persistent, so that joining or adding to one
//! does not copy it. They live in a store and name one another by index, so none drops recursively.

use std::rc::Rc;

use rpds::RedBlackTreeMap;

use super::number::Number;
use crate::grammar::quoted;
use crate::source::{Limit, Limits};

/// A number may have one bit for this many of [`Limit::Value`]'s units, since arithmetic is not linear.
const UNITS_A_BIT: usize = 25;
/// A longer number is not spelled out where only the start of a value is wanted.
const LONGEST_SHOWN_BITS: u64 = 4000;

#[derive(Clone, Debug)]
pub enum Value {
    Number(Number),
    Boolean(bool),
    Text(u32),
    List(u32),
    Map(u32),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Boolean(bool),
    Number(Number),
    Text(Rc<str>),
}

pub type Map = RedBlackTreeMap<Key, Value>;

enum Rope {
    Text(Rc<str>),
    Items(Rc<[Value]>),
    Join(u32, u32),
}

struct Stored<T> {
    content: T,
    /// In characters or elements.
    length: usize,
    /// About how long it is when printed.
    size: usize,
}

/// Why a value cannot be made. Each has a message for the user.
pub enum Problem {
    Wrong(String),
    TooLarge(String),
}

pub type Made<T = Value> = Result<T, Problem>;

pub struct Store {
    ropes: Vec<Stored<Rope>>,
    maps: Vec<Stored<Map>>,
    most_size: usize,
    /// What is left to spend on memory and arithmetic, in four-byte words.
    budget: usize,
}

impl Value {
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Number(_) => "a number",
            Value::Boolean(_) => "a boolean",
            Value::Text(_) => "a string",
            Value::List(_) => "a list",
            Value::Map(_) => "a map",
        }
    }

    pub fn count(count: usize) -> Value {
        Value::Number(Number::Small(count as i64))
    }
}

impl Store {
    pub fn new(limits: &Limits) -> Store {
        Store {
            ropes: Vec::new(),
            maps: Vec::new(),
            most_size: limits.get(Limit::Value),
            budget: limits.get(Limit::Entries),
        }
    }

    pub fn spend(&mut self, words: usize) -> Made<()> {
        let spent = || {
            Problem::TooLarge(
                "the values need too much memory or arithmetic; --max-entries raises the limit"
                    .into(),
            )
        };
        self.budget = self.budget.checked_sub(words).ok_or_else(spent)?;
        Ok(())
    }

    fn allow(&self, size: usize) -> Made<()> {
        let runaway =
            || Problem::TooLarge("this value grows too large; --max-value raises the limit".into());
        if size > self.most_size { Err(runaway()) } else { Ok(()) }
    }

    pub fn allow_bits(&self, bits: u64) -> Made<()> {
        self.allow((bits as usize).saturating_mul(UNITS_A_BIT))
    }

    fn size(&self, value: &Value) -> usize {
        match *value {
            Value::Number(ref number) => 1 + number.bits() as usize / 3,
            Value::Boolean(_) => 1,
            Value::Text(id) | Value::List(id) => self.ropes[id as usize].size,
            Value::Map(id) => self.maps[id as usize].size,
        }
    }

    pub fn length(&self, value: &Value) -> Option<usize> {
        match *value {
            Value::Text(id) | Value::List(id) => Some(self.ropes[id as usize].length),
            Value::Map(id) => Some(self.maps[id as usize].length),
            _ => None,
        }
    }

    fn add(&mut self, content: Rope, length: usize, size: usize) -> Made<u32> {
        self.allow(size)?;
        self.spend(10)?;
        self.ropes.push(Stored { content, length, size });
        Ok(self.ropes.len() as u32 - 1)
    }

    pub fn text(&mut self, text: &str) -> Made {
        self.spend(text.len() / 4)?;
        self.add(Rope::Text(text.into()), text.chars().count(), text.len()).map(Value::Text)
    }

    pub fn list(&mut self, items: Vec<Value>) -> Made {
        let (length, size) = (items.len(), items.iter().map(|item| 1 + self.size(item)).sum());
        self.spend(4 * length)?;
        self.add(Rope::Items(items.into()), length, size).map(Value::List)
    }

    pub fn join(&mut self, left: u32, right: u32) -> Made<u32> {
        match (&self.ropes[left as usize], &self.ropes[right as usize]) {
            (Stored { length: 0, .. }, _) => Ok(right),
            (_, Stored { length: 0, .. }) => Ok(left),
            (a, b) => self.add(Rope::Join(left, right), a.length + b.length, a.size + b.size),
        }
    }

    pub fn map(&self, id: u32) -> &Map {
        &self.maps[id as usize].content
    }

    /// A map, or else an empty one, with more entries.
    pub fn extended(&mut self, id: Option<u32>, entries: Vec<(Key, Value)>) -> Made {
        let (mut map, mut size) =
            id.map_or((Map::new(), 0), |id| (self.map(id).clone(), self.maps[id as usize].size));
        self.spend(entries.len() * 8 * (2 + map.size()).ilog2() as usize)?;
        for (key, value) in entries {
            let old = map.get(&key).map_or(0, |old| 1 + self.size(old));
            size = size - old + 1 + self.size(&value);
            map.insert_mut(key, value);
        }
        self.allow(size)?;
        self.maps.push(Stored { length: map.size(), content: map, size });
        Ok(Value::Map(self.maps.len() as u32 - 1))
    }

    /// The leaves of a rope, in order. It stops early after `most_steps`.
    fn leaves(&self, id: u32, most_steps: usize) -> impl Iterator<Item = &Rope> {
        let mut pending = vec![id];
        let steps = std::iter::from_fn(move || {
            let rope = &self.ropes[pending.pop()? as usize].content;
            if let Rope::Join(left, right) = *rope {
                pending.extend([right, left]);
            }
            Some(rope)
        });
        steps.take(most_steps).filter(|rope| !matches!(rope, Rope::Join(..)))
    }

    fn characters(&self, id: u32, most: usize) -> impl Iterator<Item = char> {
        let texts = self
            .leaves(id, most.saturating_mul(8))
            .map(|leaf| if let Rope::Text(text) = leaf { &**text } else { "" });
        texts.flat_map(str::chars).take(most)
    }

    fn elements(&self, id: u32, most: usize) -> impl Iterator<Item = &Value> {
        let lists = self
            .leaves(id, most.saturating_mul(8))
            .map(|leaf| if let Rope::Items(items) = leaf { &**items } else { &[] });
        lists.flatten().take(most)
    }

    /// A string in one piece. It stays so.
    pub fn string(&mut self, id: u32) -> Made<Rc<str>> {
        if let Rope::Text(text) = &self.ropes[id as usize].content {
            return Ok(text.clone());
        }
        self.spend(self.ropes[id as usize].size)?;
        self.ropes[id as usize].content =
            Rope::Text(String::from_iter(self.characters(id, usize::MAX)).into());
        self.string(id)
    }

    /// A list in one piece. It stays so.
    pub fn items(&mut self, id: u32) -> Made<Rc<[Value]>> {
        if let Rope::Items(items) = &self.ropes[id as usize].content {
            return Ok(items.clone());
        }
        self.spend(4 * self.ropes[id as usize].length)?;
        self.ropes[id as usize].content =
            Rope::Items(self.elements(id, usize::MAX).cloned().collect());
        self.items(id)
    }

    pub fn key(&mut self, value: &Value) -> Made<Key> {
        match *value {
            Value::Number(ref number) => Ok(Key::Number(number.clone())),
            Value::Boolean(truth) => Ok(Key::Boolean(truth)),
            Value::Text(id) => self.string(id).map(Key::Text),
            _ => Err(Problem::Wrong(format!(
                "type mismatch: {} cannot be a key, or be put in order",
                value.kind()
            ))),
        }
    }

    pub fn of_key(&mut self, key: &Key) -> Made {
        match key {
            Key::Number(number) => Ok(Value::Number(number.clone())),
            Key::Boolean(truth) => Ok(Value::Boolean(*truth)),
            Key::Text(text) => self.text(text),
        }
    }

    /// As [`Store::spell`], but a string is just its text.
    pub fn plain(&self, value: &Value) -> String {
        match *value {
            Value::Text(id) => self.characters(id, usize::MAX).collect(),
            _ => self.spell(value, usize::MAX),
        }
    }

    /// As an equation would write it, cut short after about `most` characters.
    pub fn spell(&self, value: &Value, most: usize) -> String {
        enum Part<'a> {
            Value(&'a Value),
            Text(String),
        }
        let (mut out, mut pending) = (String::new(), vec![Part::Value(value)]);
        while let Some(part) = pending.pop() {
            if out.len() > most {
                return out + "…";
            }
            let value = match part {
                Part::Value(value) => value,
                Part::Text(text) => {
                    out += &text;
                    continue;
                }
            };
            let (entries, brackets): (Vec<_>, _) = match *value {
                Value::List(id) => (
                    self.elements(id, most).map(|item| (String::new(), item)).collect(),
                    ["[", "]"],
                ),
                Value::Map(id) => (
                    self.map(id)
                        .iter()
                        .take(most)
                        .map(|(key, item)| (spell_key(key), item))
                        .collect(),
                    ["{", "}"],
                ),
                _ => {
                    out += &self.spell_scalar(value, most);
                    continue;
                }
            };
            let is_cut = Some(entries.len()) < self.length(value);
            out += brackets[0];
            pending.push(Part::Text(format!("{}{}", if is_cut { "…" } else { "" }, brackets[1])));
            for (at, (key, item)) in entries.into_iter().enumerate().rev() {
                pending.extend([
                    Part::Value(item),
                    Part::Text(if at == 0 { key } else { format!(", {key}") }),
                ]);
            }
        }
        out
    }

    fn spell_scalar(&self, value: &Value, most: usize) -> String {
        match *value {
            Value::Number(ref number)
                if most < usize::MAX && number.bits() > LONGEST_SHOWN_BITS =>
            {
                format!("(a number of {} bits)", number.bits())
            }
            Value::Number(ref number) => crate::source::shortened(&number.to_string(), most),
            Value::Text(id) => {
                let text = String::from_iter(self.characters(id, most));
                let is_cut = Some(text.chars().count()) < self.length(value);
                quoted(&text) + if is_cut { "…" } else { "" }
            }
            _ => matches!(value, Value::Boolean(true)).to_string(),
        }
    }
}

pub fn spell_key(key: &Key) -> String {
    match key {
        Key::Number(number) => format!("{number}: "),
        Key::Boolean(truth) => format!("{truth}: "),
        Key::Text(text) => format!("{}: ", quoted(text)),
    }
}
