//! The commands: arguments, input files and the prompt. There is no mathematics here.
