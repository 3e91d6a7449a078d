<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="Visits">
  <resultMap id="withNestedVisits" type="map">
    <id property="id" column="id"/>
    <result property="name" column="name"/>
    <collection property="visits" column="id" select="visitsOf"/>
  </resultMap>
  <resultMap id="withJoinedVisits" type="map">
    <id property="id" column="id"/>
    <result property="name" column="name"/>
    <collection property="visits" ofType="map">
      <id property="id" column="visit_id"/>
    </collection>
  </resultMap>

  <select id="visitsOf" resultType="map">select id from visit where customer_id = #{id} order by id</select>
  <select id="nested" resultMap="withNestedVisits">select id, name from customer order by id</select>
  <select id="joined" resultMap="withJoinedVisits">
    select c.id, c.name, v.id as visit_id from customer c left join visit v on v.customer_id = c.id order by c.id, v.id
  </select>
</mapper>
