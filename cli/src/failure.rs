//! Why the command did not succeed, which decides its exit code.

pub enum Failure {
    /// The piece has a fault, which has been shown.
    Piece,
    /// Something could not be done.
    Work(String),
    /// The command line is wrong.
    Usage(String),
}
