/** The {@code reproduce} command, which recomputes the papers' tables. */
@NullMarked
package dev.sojourn.cli.reproduce;

import org.jspecify.annotations.NullMarked;
