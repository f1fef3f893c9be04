//! The live workbench: the only code that touches the network.
