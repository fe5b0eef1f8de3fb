/** What a command gives back: terminal output, files and exit codes. */
@NullMarked
package dev.sojourn.cli.io;

import org.jspecify.annotations.NullMarked;
