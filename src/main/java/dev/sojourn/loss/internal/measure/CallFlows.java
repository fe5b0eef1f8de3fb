package dev.sojourn.loss.internal.measure;

import dev.sojourn.engine.Quantity;

/**
 * The calls of one class or of all, for each unit of time.
 *
 * @param rate the known arrival rate
 * @param served the calls in progress over the known mean holding time: by Little's law, also the admitted rate
 * @param refused the known arrival rate times the share of time without room
 */
record CallFlows(double rate, Quantity lost, Quantity admitted, Quantity served, Quantity refused) {
    CallFlows plus(CallFlows other) {
        return new CallFlows(
                rate + other.rate,
                lost.plus(other.lost),
                admitted.plus(other.admitted),
                served.plus(other.served),
                refused.plus(other.refused));
    }

    Quantity arrivals() {
        return lost.plus(admitted);
    }
}
