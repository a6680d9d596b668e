#include "io/reduce.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "io/formats/pixels.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

double distance2(Point a, Point b) {
  return dot(a - b, a - b);
}

/// A cell as a point in the space that is clustered: its colour, or its value scaled to 0 to 255.
class Features {
 public:
  Features(const FileContent& file, int column)
      : colours_(file.colours), values_(file.columns[column].values) {
    for (const double value : values_) {
      low_ = std::fmin(low_, value);
      high_ = std::fmax(high_, value);
    }
  }

  size_t size() const { return values_.size(); }
  bool isKnown(size_t i) const { return !std::isnan(values_[i]); }
  bool areColours() const { return !colours_.empty(); }

  Point operator[](size_t i) const {
    if (areColours())
      return {1.0 * (colours_[i] >> 16), 1.0 * (colours_[i] >> 8 & 0xFF),
              1.0 * (colours_[i] & 0xFF)};
    return {high_ > low_ ? 255 * ((values_[i] / 2 - low_ / 2) / (high_ / 2 - low_ / 2)) : 0, 0, 0};
  }

 private:
  const std::vector<uint32_t>& colours_;
  const std::vector<double>& values_;
  double low_ = HUGE_VAL;
  double high_ = -HUGE_VAL;
};

struct Cluster {
  Point sum;
  double weight = 0;

  Point centre() const { return sum * (1 / weight); }
};

/// The cells gathered into 32 × 32 × 32 boxes of colour, or 4096 of value, so that the clustering
/// takes the same time for any picture.
std::vector<Cluster> histogram(const Features& features) {
  std::vector<Cluster> boxes(1 << 15);
  for (size_t i = 0; i < features.size(); ++i) {
    if (!features.isKnown(i)) continue;
    const Point p = features[i];
    const auto box = [](double part) { return static_cast<int>(part) / 8; };
    Cluster& cluster =
        boxes[features.areColours() ? flatIndex({32, 32, 32}, {box(p.x), box(p.y), box(p.z)})
                                    : box(128 * p.x)];
    cluster = {cluster.sum + p, cluster.weight + 1};
  }
  std::erase_if(boxes, [](const Cluster& box) { return box.weight == 0; });
  return boxes;
}

size_t nearest(const std::vector<Point>& centres, Point p) {
  return std::min_element(centres.begin(), centres.end(),
                          [p](Point a, Point b) { return distance2(a, p) < distance2(b, p); }) -
         centres.begin();
}

/// Lloyd's k-means. Each start is the box that is both common and far from the earlier ones, which
/// finds a drawing's flat colours before the blends along their edges.
std::vector<Point> kMeans(const std::vector<Cluster>& boxes, size_t count) {
  std::vector<Point> centres;
  const auto claim = [&](const Cluster& box) {
    return box.weight *
           (centres.empty() ? 1 : distance2(box.centre(), centres[nearest(centres, box.centre())]));
  };
  while (centres.size() < std::min(count, boxes.size())) {
    centres.push_back(
        std::max_element(boxes.begin(), boxes.end(), [&](const auto& a, const auto& b) {
          return claim(a) < claim(b);
        })->centre());
  }
  for (int round = 0; round < 30; ++round) {
    std::vector<Cluster> clusters(centres.size());
    for (const Cluster& box : boxes) {
      Cluster& cluster = clusters[nearest(centres, box.centre())];
      cluster = {cluster.sum + box.sum, cluster.weight + box.weight};
    }
    for (size_t k = 0; k < centres.size(); ++k) {
      if (clusters[k].weight > 0) centres[k] = clusters[k].centre();
    }
  }
  return centres;
}

uint32_t colourOf(Point p) {
  return static_cast<uint32_t>(std::lround(p.x) << 16 | std::lround(p.y) << 8 | std::lround(p.z));
}

/// If a colour lies on the line between two of the classes in the mask `present`, the nearer one.
std::optional<double> classOfBlend(Point colour, const std::vector<Point>& centres,
                                   unsigned present) {
  std::optional<double> nearer;
  for (size_t a = 0; a < centres.size(); ++a) {
    for (size_t b = a + 1; b < centres.size(); ++b) {
      if ((present >> a & present >> b & 1) == 0) continue;
      const Point along = centres[b] - centres[a];
      const double share = dot(colour - centres[a], along) / dot(along, along);
      if (share > 0 && share < 1 && distance2(colour, centres[a] + along * share) < 20 * 20)
        nearer = static_cast<double>(share < 0.5 ? a : b);
    }
  }
  return nearer;
}

/// Along an anti-aliased edge, a blend of two classes may look like a third. So a cell that is not
/// amid its own class takes the nearest of the classes that lie solid around it, if its colour is
/// on the line between two of them. A thin line of a class's own colour elsewhere stays.
void mendEdges(const Features& features, const std::vector<Point>& centres, Int3 size,
               std::vector<double>& labels) {
  const std::vector<double> first = labels;
  const auto around = [&](Int3 cell, int reach, auto visit) {
    Box::around(cell, {reach, reach, 0}).clippedTo(size).forEach([&](Int3 other) {
      visit(flatIndex(size, other));
    });
  };
  std::vector<uint8_t> solid(first.size());
  Box::of(size).forEach([&](Int3 cell) {
    int alike = 0;
    around(cell, 1,
           [&](int other) { alike += first[other] == first[flatIndex(size, cell)] ? 1 : 0; });
    solid[flatIndex(size, cell)] = alike >= 6 ? 1 : 0;
  });
  Box::of(size).forEach([&](Int3 cell) {
    const int i = flatIndex(size, cell);
    if (solid[i] != 0 || !features.isKnown(i)) return;
    unsigned present = 0;
    around(cell, 2, [&](int other) {
      present |= solid[other] != 0 ? 1U << static_cast<int>(first[other]) : 0;
    });
    if ((present >> static_cast<int>(first[i]) & 1) != 0) return;
    labels[i] = classOfBlend(features[i], centres, present).value_or(first[i]);
  });
}

void addClass(FileContent& file, uint32_t colour) {
  const size_t index = file.classes.size();
  file.classes.push_back({static_cast<float>(index), concat("Class ", index), colour});
}

}  // namespace

bool classesFromColours(FileContent& file) {
  std::vector<double>& values = file.columns.front().values;
  std::vector<uint32_t> palette;
  for (size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i]) || std::count(palette.begin(), palette.end(), file.colours[i]) > 0)
      continue;
    if (palette.size() == limits::classes) return false;
    palette.push_back(file.colours[i]);
  }
  std::sort(palette.begin(), palette.end(), [](uint32_t a, uint32_t b) {
    return std::pair(brightness(a), a) < std::pair(brightness(b), b);
  });
  for (size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i]))
      values[i] = static_cast<double>(std::find(palette.begin(), palette.end(), file.colours[i]) -
                                      palette.begin());
  }
  for (const uint32_t colour : palette) addClass(file, colour);
  return true;
}

void reduceToClasses(FileContent& file, int column, int count) {
  const Features features(file, column);
  std::vector<Point> centres = kMeans(histogram(features), count);
  std::sort(centres.begin(), centres.end(), [&](Point a, Point b) {
    return features.areColours() ? brightness(colourOf(a)) < brightness(colourOf(b)) : a.x < b.x;
  });
  std::vector<double> labels(features.size(), NAN);
  for (size_t i = 0; i < labels.size(); ++i) {
    if (features.isKnown(i)) labels[i] = static_cast<double>(nearest(centres, features[i]));
  }
  if (file.isPicture && file.geometry && count > 2)
    mendEdges(features, centres, file.geometry->size, labels);
  file.classes.clear();
  for (const Point centre : centres)
    addClass(file,
             features.areColours() ? colourOf(centre) : defaultClassColour(file.classes.size()));
  file.columns[column].values = std::move(labels);
  file.columns[column].labels.clear();
}

}  // namespace geoloom
