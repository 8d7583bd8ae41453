/** Tenfoot's own protocol between a gateway box and its companions. See docs/deployments.md. */

export interface GatewayChannel {
  number: number;
  name: string;
  /** The channel's id in the metadata server. With neither this nor a triplet, it is the gateway's own. */
  id?: string;
  triplet?: { onid: number; tsid: number; sid: number };
  radio?: boolean;
  /** Only for what anyone in the home may watch. */
  stream?: { url: string; format: 'hls' | 'dash' | 'file' };
}

/** `GET /v1/channels`. The numbers give the order. */
export interface GatewayAnswer {
  channels: GatewayChannel[];
}
