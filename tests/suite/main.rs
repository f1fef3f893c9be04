//! The integration tests, as one program so that they link once. A file holds one topic.

mod bison;
mod command_line;
mod conflicts;
mod formats;
mod general_parsers;
mod large_inputs;
mod manual;
mod notation;
mod oracle;
mod properties;
mod random;
mod scanning;
mod sentences;
mod sheets;
mod support;
mod textbook;
mod transformations;
mod verdicts;
mod worked_examples;
