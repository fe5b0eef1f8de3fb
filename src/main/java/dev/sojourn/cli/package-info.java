/** The command line. {@link dev.sojourn.cli.Main} lists the commands; nothing else here is public. */
@NullMarked
package dev.sojourn.cli;

import org.jspecify.annotations.NullMarked;
