//! What the operators of equations do.

use std::cmp::Ordering;

use super::number::Number;
use super::value::{Made, Problem, Store, Value};

pub fn mismatch<T>(operation: &str, operands: &[Value]) -> Made<T> {
    let kinds = Vec::from_iter(operands.iter().map(Value::kind)).join(" and ");
    Err(Problem::Wrong(format!("type mismatch: {operation} cannot take {kinds}")))
}

pub fn truth(operation: &str, value: Value) -> Made<bool> {
    if let Value::Boolean(truth) = value { Ok(truth) } else { mismatch(operation, &[value]) }
}

impl Store {
    pub fn arithmetic(&mut self, sign: &str, a: &Number, b: &Number) -> Made<Number> {
        let [a_words, b_words] = [a, b].map(|number| number.bits() as usize / 32);
        let result = match (sign, b) {
            ("^", _) if !b.is_whole() => {
                return Err(Problem::Wrong("an exponent must be a whole number".into()));
            }
            // Only the exponent's sign and parity matter to these.
            ("^", _) if matches!(a, Number::Small(-1..=1)) && b.bits() > 2 => {
                let is_even = b.combine("mod", &Number::Small(2)) == Some(Number::Small(0));
                a.power((1 + i32::from(is_even)) * if *b < Number::Small(0) { -1 } else { 1 })
            }
            ("^", _) => {
                let exponent = if let Number::Small(small) = *b {
                    i32::try_from(small).unwrap_or(i32::MAX)
                } else {
                    i32::MAX
                };
                self.allow_bits(
                    (a.bits().max(2) - 1).saturating_mul(exponent.unsigned_abs().into()),
                )?;
                a.power(exponent)
            }
            _ => {
                self.allow_bits(if matches!(sign, "+" | "-") { 0 } else { a.bits() + b.bits() })?;
                let reduces = sign == "/" || !a.is_whole() || !b.is_whole();
                let is_linear = matches!(sign, "+" | "-");
                self.spend(if reduces {
                    (a_words + b_words).pow(2) / 8
                } else if is_linear {
                    0
                } else {
                    a_words * b_words / 256
                })?;
                a.combine(sign, b)
            }
        };
        let result = result.ok_or(Problem::Wrong("division by zero".into()))?;
        self.spend(result.bits() as usize / 32)?;
        Ok(result)
    }

    pub fn compare(&mut self, operation: &str, a: &Value, b: &Value) -> Made<Ordering> {
        if a.kind() != b.kind() {
            return mismatch(operation, &[a.clone(), b.clone()]);
        }
        Ok(self.key(a)?.cmp(&self.key(b)?))
    }

    /// Values of different kinds are simply unequal.
    pub fn equals(&mut self, a: &Value, b: &Value) -> Made<bool> {
        let mut pending = vec![(a.clone(), b.clone())];
        while let Some((a, b)) = pending.pop() {
            self.spend(1)?;
            match (&a, &b) {
                _ if a.kind() != b.kind() || self.length(&a) != self.length(&b) => {
                    return Ok(false);
                }
                (Value::List(a), Value::List(b)) | (Value::Map(a), Value::Map(b)) if a == b => {}
                (&Value::List(a), &Value::List(b)) => {
                    pending
                        .extend(self.items(a)?.iter().cloned().zip(self.items(b)?.iter().cloned()));
                }
                (&Value::Map(a), &Value::Map(b)) if self.map(a).keys().eq(self.map(b).keys()) => {
                    pending
                        .extend(self.map(a).values().cloned().zip(self.map(b).values().cloned()));
                }
                (Value::Map(_), _) => return Ok(false),
                _ if self.compare("==", &a, &b)?.is_ne() => return Ok(false),
                _ => {}
            }
        }
        Ok(true)
    }

    pub fn as_text(&mut self, value: &Value) -> Made<u32> {
        let text =
            if let Value::Text(_) = value { value.clone() } else { self.text(&self.plain(value))? };
        if let Value::Text(id) = text { Ok(id) } else { mismatch("str", &[text]) }
    }

    pub fn contains(&mut self, whole: &Value, part: &Value) -> Made<bool> {
        match (whole, part) {
            (&Value::Map(id), _) => self.key(part).map(|key| self.map(id).contains_key(&key)),
            (&Value::Text(whole), &Value::Text(part)) => {
                let whole = self.string(whole)?;
                self.spend(whole.len() / 16)?;
                Ok(whole.contains(&*self.string(part)?))
            }
            (&Value::List(id), _) => self
                .items(id)?
                .iter()
                .try_fold(false, |is_in, item| Ok(is_in || self.equals(item, part)?)),
            _ => mismatch("in", &[part.clone(), whole.clone()]),
        }
    }

    /// None if there is no such key or position.
    pub fn element(&mut self, whole: &Value, index: &Value) -> Made<Option<Value>> {
        let position = |at: i64| usize::try_from(at).unwrap_or(usize::MAX);
        match (whole, index) {
            (&Value::Map(id), _) => self.key(index).map(|key| self.map(id).get(&key).cloned()),
            (&Value::List(id), &Value::Number(Number::Small(at))) => {
                Ok(self.items(id)?.get(position(at)).cloned())
            }
            (&Value::Text(id), &Value::Number(Number::Small(at))) => {
                let text = self.string(id)?;
                self.spend(position(at).min(text.len()) / 16)?;
                text.chars().nth(position(at)).map(|c| self.text(&c.to_string())).transpose()
            }
            _ => mismatch("indexing", &[whole.clone(), index.clone()]),
        }
    }

    /// Any operator but `and` and `or`, which may leave their right side alone.
    pub fn binary(&mut self, sign: &str, a: Value, b: Value) -> Made {
        let wanted: &[Ordering] = match (sign, &a, &b) {
            ("+" | "-" | "*" | "/" | "div" | "mod" | "^", Value::Number(a), Value::Number(b)) => {
                return self.arithmetic(sign, a, b).map(Value::Number);
            }
            ("+" | "++" | "||", &Value::List(a), &Value::List(b)) => {
                return self.join(a, b).map(Value::List);
            }
            ("+" | "++" | "||", &Value::Map(a), &Value::Map(b)) => {
                // The smaller goes into the larger. Either way, the right side's entries win.
                let is_left_kept = self.map(a).size() >= self.map(b).size();
                let (kept, added) = if is_left_kept { (a, b) } else { (b, a) };
                let entries = self
                    .map(added)
                    .iter()
                    .filter(|(key, _)| is_left_kept || !self.map(b).contains_key(key));
                return self.extended(
                    Some(kept),
                    entries.map(|(key, value)| (key.clone(), value.clone())).collect(),
                );
            }
            ("+", Value::Text(_), Value::Text(_))
            | ("++" | "||", Value::Text(_) | Value::Number(_), Value::Text(_) | Value::Number(_)) =>
            {
                let (a, b) = (self.as_text(&a)?, self.as_text(&b)?);
                return self.join(a, b).map(Value::Text);
            }
            ("==" | "=" | "!=", ..) => {
                return Ok(Value::Boolean(self.equals(&a, &b)? != (sign == "!=")));
            }
            ("in", ..) => return self.contains(&b, &a).map(Value::Boolean),
            ("[", ..) => {
                let found = self.element(&a, &b)?;
                return found.ok_or_else(|| {
                    Problem::Wrong(format!("{} has nothing at {}", a.kind(), self.spell(&b, 40)))
                });
            }
            ("<", ..) => &[Ordering::Less],
            ("<=", ..) => &[Ordering::Less, Ordering::Equal],
            (">", ..) => &[Ordering::Greater],
            (">=", ..) => &[Ordering::Greater, Ordering::Equal],
            _ => return mismatch(sign, &[a, b]),
        };
        Ok(Value::Boolean(wanted.contains(&self.compare(sign, &a, &b)?)))
    }
}
