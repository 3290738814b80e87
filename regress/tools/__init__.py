"""What the tests and the commands in regress/ share."""
