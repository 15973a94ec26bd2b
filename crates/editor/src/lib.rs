//! The drawing tools as a state machine.
