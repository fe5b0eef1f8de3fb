/** Service: how the work of a job is done. */
@NullMarked
package dev.sojourn.queueing.internal.station.service;

import org.jspecify.annotations.NullMarked;
