# soBGP across several ASes. Each speaker starts with its own certificates and learns the rest over BGP.
registry: registry

ases:
  north:
    asn: 64510
  south:
    asn: 64509
  east:
    asn: 64508
  shop:
    asn: 64501
    blocks:
      - { prefix: 10.1.0.0/16, secondHopCheck: true }
      - { prefix: 10.2.0.0/16, pathCheck: true }
      - { prefix: 10.3.0.0/16, mustInclude: [north] }
      - { prefix: 10.4.0.0/16, orInclude: [north, south] }
  rogue:
    asn: 64511
    router: gobgp
    publishAt: east
  viewer:
    asn: 64502
    router: bird
    certified: false
  registry:
    asn: 64496
    publishAt: north

links:
  - { provider: north, customers: [shop, east] }
  - { provider: south, customers: [shop] }
  - { provider: east, customers: [rogue, viewer] }
  # With roles (RFC 9234) on, the leak would be caught before soBGP had its say.
  - { peers: [north, south], session: { role: false } }
  - { provider: south, customers: [rogue], session: { role: false } }

config:
  sobgp: { unverified: reject }
