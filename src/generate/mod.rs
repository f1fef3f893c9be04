//! Parsers and scanners as source code. Fixed target code is in the template files.

pub mod c;
pub mod descent;
pub mod rust;
pub mod scanner;
