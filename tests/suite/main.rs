//! The integration tests, as one program so that they link once. A file holds one topic.

mod attributes;
mod bison;
mod c_beside_bison;
mod c_parsers;
mod command_line;
mod conflicts;

mod flow;
mod formats;
mod general_parsers;
mod generated_parsers;
mod large_inputs;
mod manual;
mod notation;
mod oracle;
mod pascal;
mod pictures;
mod properties;
mod random;
mod recovery;
mod regex;
mod rust_parsers;
mod scanners;
mod scanning;
mod sentences;
mod sheets;
mod support;
mod textbook;
mod transformations;
mod verdicts;
mod workbench;
mod worked_examples;
mod workshop;
mod yacc_command;
