#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <vector>

#include "table/plan.hpp"

namespace relz::table {

void export_schema(const std::vector<Column>& columns, ArrowSchema* out);
void export_stream(std::shared_ptr<const Plan> plan, Context context,
                   std::function<void(std::exception_ptr)> on_error, ArrowArrayStream* out);

}  // namespace relz::table
