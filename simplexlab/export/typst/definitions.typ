#set page(paper: "a4", margin: 25mm, numbering: "1")
#set text(size: 11pt, font: fonts, overhang: false)
#show math.equation: set text(font: ("New Computer Modern Math", ..fonts))
// The font would join -- into a dash, and a doubled quote, comma or angle into a quotation mark.
#show regex("[-'`,<>!?]{2,}"): set text(ligatures: false)
#set par(justify: true, leading: 0.68em, spacing: 1.1em)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(size: 16pt)
#show heading.where(level: 2): set text(size: 12.5pt)
#show heading.where(level: 3): set text(size: 10pt, fill: colours.soft)
#show heading: set block(above: 20pt, below: 11pt)
#show heading.where(level: 3): set block(above: 18pt, below: 9.5pt)
#show heading: it => { show math.equation: strong; it }

#let footer(title) = context [#text(size: 9pt, fill: colours.soft, title) #h(1fr) #counter(page).display()]
#let word(name) = box(text(font: fonts, style: "italic", name))
#let roman(name) = box(text(font: fonts, name))
#let aside(body) = text(fill: colours.soft, body)
#let least(body) = strong(body)
#let pivot(body) = box(stroke: 0.8pt, outset: (x: 0.13em, top: 0.33em, bottom: 0.42em), body)
#let degenerate(body) = box(
  stroke: (thickness: 0.6pt, dash: "densely-dotted"), radius: 0.35em,
  outset: (x: 0.13em, top: 0.33em, bottom: 0.42em), body,
)
#let infeasible(body) = box(
  stroke: (bottom: 0.5pt + colours.alarm), outset: (bottom: 0.42em),
  text(fill: colours.alarm, body),
)
#let ragged(crowded: false, body) = {
  set par(leading: 1.05em) if crowded
  par(justify: false, body)
}
#let barred(colour, sticky: false, ..body) = block(
  width: 100%, inset: 9pt, fill: colours.shade, stroke: (left: 2pt + colour), sticky: sticky,
  ragged(..body),
)
#let answer = barred.with(colours.enter)
#let warning = barred.with(colours.alarm)
#let tint(colour, body, ..rest) = table.cell(fill: colours.at(colour), ..rest, body)

// Scaled down if it is too long for the line.
#let narrowed(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else {
    scale(room.width / width * 100%, reflow: true, box(width: width + 0.1pt, body))
  }
})

// With this much leading a fraction does not make its cell taller, so baselines agree.
#let panel(size: 11pt, padding: 0.55em, tall: false, tight: false, sticky: false, ..cells) = {
  set text(size: size, hyphenate: false)
  set par(justify: false, leading: 1.2em)
  let air = if size < 10pt { 0.1em } else { 0em }
  let inset = (x: padding, top: 0.46em + air, bottom: 0.55em + air)
  let body = table(stroke: none, inset: inset, ..cells)
  block(
    width: 100%, breakable: tall, sticky: sticky, above: 11pt, below: 13pt,
    align(center, if tight and not tall { narrowed(body) } else { body }),
  )
}

#set math.mat(delim: "[", align: right, row-gap: 0.45em, column-gap: 0.9em)
#let matrices(sticky: false, body) = block(
  width: 100%, breakable: false, sticky: sticky, above: 12pt, below: 12pt, narrowed(body),
)

// Pictures are in points, from the upper left corner.
#let points(pair) = (pair.at(0) * 1pt, pair.at(1) * 1pt)
#let pen(paint, thickness, ..dashes) = stroke(
  paint: paint, thickness: thickness * 1pt, cap: "round", join: "round",
  dash: if dashes.pos() != () { dashes.pos().map(dash => dash * 1pt) },
)
#let trace(closed, fill, stroke, first, ..rest) = place(curve(
  fill: fill, stroke: stroke, curve.move(points(first)),
  ..rest.pos().map(pair => curve.line(points(pair))),
  ..if closed { (curve.close(mode: "straight"),) },
))
#let spot(fill, stroke, x, y, radius) = place(
  dx: (x - radius) * 1pt, dy: (y - radius) * 1pt,
  circle(radius: radius * 1pt, fill: fill, stroke: stroke),
)
#let lettering(x, y, size, colour, angle, side, body) = place(dx: x * 1pt, dy: y * 1pt, {
  set text(size: size * 1pt, fill: colour, top-edge: 0.6em)
  set sub(typographic: false, size: 0.72em, baseline: 0.18em)
  set super(typographic: false, size: 0.72em, baseline: -0.36em)
  set par(justify: false)
  context {
    let width = measure(body).width
    let start = if side == right { -width } else { -width / 2 }
    rotate(angle, origin: top + left, box(move(dx: start, dy: -0.3em, box(width: width + 1pt, body))))
  }
})
// It claims the share `least` of its height, and grows into what the page has left below that.
#let picture(width, height, least, description, ..strokes) = {
  let height = height * 1pt
  let drawn = box(width: width * 1pt, height: height, align(left + top, strokes.pos().join()))
  let described(body) = block(width: 100%, figure(alt: description, body))
  if least == 1 { return block(above: 16pt, below: 12pt, described(drawn)) }
  block(above: 16pt, below: 0pt, height: least * height, breakable: false)
  block(above: 0pt, width: 100%, height: 1fr, layout(room => {
    let share = calc.min(1, least + room.height / height)
    let shrunk = described(scale(share * 100%, reflow: true, box(height: height, drawn)))
    place(dy: -least * height, block(width: 100%, height: height, shrunk))
  }))
}
