/** The commands, one class each, and what they share. */
@NullMarked
package dev.sojourn.cli.command;

import org.jspecify.annotations.NullMarked;
