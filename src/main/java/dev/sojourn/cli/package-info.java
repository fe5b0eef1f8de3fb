/** The command line. {@link dev.sojourn.cli.Main} lists the commands. No class here or below is offered to programs. */
@NullMarked
package dev.sojourn.cli;

import org.jspecify.annotations.NullMarked;
