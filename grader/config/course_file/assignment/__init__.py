"""An assignment declared in a course file, checked and put into the plain form that `reference.declared` builds."""
