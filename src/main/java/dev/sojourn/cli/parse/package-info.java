/** Declares and parses the arguments of a command. */
@NullMarked
package dev.sojourn.cli.parse;

import org.jspecify.annotations.NullMarked;
