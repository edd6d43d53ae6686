/** What has passed between us and one source. */
export class ExchangeCounts {
  /** Certificates. Each of them, once judged, is also in one of the next six, by its status at that time. */
  received = 0;
  accepted = 0;
  duplicate = 0;
  pending = 0;
  invalid = 0;
  malformed = 0;
  /** Dropped because the disk would not take them. */
  unstored = 0;
  /** Certificates flooded to it. */
  sent = 0;
  /** Certificates sent in answer to its Requests. */
  answered = 0;
  tooBig = 0;
  requestsSent = 0;
  requestsReceived = 0;
  requestsDropped = 0;
}
