"""Engineering that is the same under every course: statics, and the propagation of errors."""
