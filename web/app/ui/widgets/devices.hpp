#pragma once

#include "app/ui/widgets/steering.hpp"

namespace geoloom::app {

/// The pointer, the fingers and the keyboard's focus, as the page reports them. The page owns the
/// events, since only it can leave one to the browser; shell/stage/ is the other side.
class Devices {
 public:
  explicit Devices(Ui& ui) : ui_(ui) {}

  /// False for a message that is about something else.
  bool receive(const Bridge::Json& message);

  /// What the page must know at once, to decide whose an event is.
  Bridge::Json probe() const;

  /// Called first and last in the window of the page.
  void beginFrame();
  void endFrame();

 private:
  void point(const Bridge::Json& message);
  void leave();

  Ui& ui_;
  Steering steering_;
  /// An unseen item that closes the ring of tab stops. Focus that reaches it is the page's.
  ImGuiID exit_ = 0;
  int step_ = 0;  ///< 1 or -1 while a move of the focus is due.
  bool enters_ = false;
  std::string spoken_;
};

}  // namespace geoloom::app
